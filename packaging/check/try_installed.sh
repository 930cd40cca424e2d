#!/bin/sh
# Tries an installation as a new user would, in a folder of its own. It leaves window.png in the current one.
# Usage: try_installed.sh PREFIX x11|wayland. HARMLESS may hold a pattern of messages to let pass.
set -eu

bin=$1/bin
share=$1/share/depletion-lab
picture=$PWD/window.png
cd "$(mktemp -d "$PWD/my runs é.XXXX")"

"$bin/depletion" run --preset ideal --r 1 --error 0.05 --seed 1 --out first
"$bin/depletion" resume first --error 0.03
"$bin/depletion" lesson 2 --seed 1
"$bin/depletion" export "$share/resources/examples/paper-curve" --format lammps-table --to w.table
"$bin/depletion" inspect "$share/resources/mistakes/short-cluster.xyz" --start 0 --pivot 6,6,6 >/dev/null
test -s "$share/docs/tutorial.md"
for program in depletion depletion-lab; do
    gzip -dc "$1/share/man/man1/$program.1.gz" | grep -q '^.SH OPTIONS'
done

export XDG_RUNTIME_DIR="$PWD"
if [ "$2" = wayland ]; then
    weston --backend=headless-backend.so --socket=weston --width=1600 --height=900 >weston.log 2>&1 &
    trap 'kill $!' EXIT
    until [ -e weston ]; do kill -0 $! && sleep 0.2; done
    set -- env WAYLAND_DISPLAY=weston XDG_SESSION_TYPE=wayland QT_QPA_PLATFORM=wayland
else
    set -- xvfb-run --auto-servernum --server-args='-screen 0 1600x900x24'
fi
"$@" "$bin/depletion-lab" --preset classroom --seed 1 --size 1280x720 --screenshot "$picture" 2>messages || true
cat messages
test -s "$picture"
# A missing font, plugin or driver does not stop the app, but makes it or a library complain.
test "$(grep -cv -e '^Finished' -e "${HARMLESS:-^Finished}" messages)" = 0
