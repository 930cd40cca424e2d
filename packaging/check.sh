#!/usr/bin/env bash
# Proves the ways to install, each in a minimal Debian 12 made with debootstrap: a fresh clone of the last commit, the
# .deb, and the archive. It needs root, 6 GB and about forty minutes on two cores.
# The packages, and a picture of each window, are left in build/check.
# Usage: packaging/check.sh [MIRROR]
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

if ((EUID != 0)); then
    echo "This needs root, for debootstrap and chroot." >&2
    exit 1
fi
install_missing debootstrap git

results=$root/build/check
rm -rf "$results"
mkdir -p "$results"
systems=$(mktemp -d -p /var/tmp)
trap 'rm -rf --one-file-system "$systems"' EXIT

# inside COMMANDS: runs them as root in the current system. Its mounts and processes end with them.
# The `exit` keeps bash as process 1, where xvfb-run would wait for ever for a signal from its server.
inside() {
    echo "[$(basename "$system")] $1"
    # shellcheck disable=SC2016
    unshare --mount --pid --fork --kill-child sh -ec '
        mount --bind "$0" "$0"
        mount -t proc proc "$0/proc"
        mount -t tmpfs tmpfs "$0/dev/shm"
        exec env -i HOME=/root PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 DEBIAN_FRONTEND=noninteractive \
            ${http_proxy:+"http_proxy=$http_proxy"} chroot "$0" bash -ec "$1; exit"' "$system" "$1"
}

as_student() {
    inside "runuser --login student --command $(printf %q "set -e; export LANG=C.UTF-8; $1")"
}

# begin NAME: makes a fresh system the current one.
begin() {
    [[ $system == "$systems/base" ]] || rm -rf --one-file-system "$system"
    system=$systems/$1
    cp -a "$systems/base" "$system"
}

# try PREFIX
try() {
    as_student "sh /try_installed.sh '$1'"
    mv "$system/home/student/window.png" "$results/$(basename "$system").png"
}

system=$systems/base
debootstrap --variant=minbase bookworm "$system" "$@" >/dev/null
apt-config dump Acquire::Check-Valid-Until Acquire::Check-Date >"$system/etc/apt/apt.conf.d/as-on-the-host"
echo 'APT::Install-Recommends "false"; Dpkg::Use-Pty "false"; quiet "2";' >"$system/etc/apt/apt.conf.d/minimal"
install -m 644 "$root/packaging/try_installed.sh" "$system"
inside 'useradd --create-home student; apt-get update'

begin source
git clone --quiet --no-hardlinks "$root" "$system/checkout"
inside 'cd /checkout; packaging/engine.sh; cmake --install build/engine --prefix ~/.local >/dev/null'
inside 'test ! -e /usr/include/*/qt6; ~/.local/bin/depletion run --preset ideal --r 1 --seed 1'
inside 'cd /checkout; packaging/test.sh'
inside 'cd /checkout; xvfb-run -a -s "-screen 0 1600x900x24" packaging/run.sh --seed 1 --screenshot /run.png'
inside 'cd /checkout; packaging/deb.sh; packaging/archive.sh; cmake --install build/release --prefix /usr/local >/dev/null'
mv "$system/run.png" "$system"/checkout/build/packages/* "$results"
rm -r "$system/checkout"
try /usr/local

begin deb
cp "$results"/*.deb "$system"
inside 'apt-get install --yes ./depletion-lab_*.deb; apt-get install --yes xvfb xauth'
try /usr

begin archive
cp "$results"/*.tar.gz "$system"
inside 'apt-get install --yes xvfb xauth libgl1 libgl1-mesa-dri'
as_student 'tar xf /depletion-lab-*.tar.gz; mv depletion-lab-*/ "my programs"'
try '/home/student/my programs'

echo "All three systems passed. Look at the pictures in $results"
