#!/usr/bin/env bash
# Uses the packages for Windows as a student would, on the X server and in the WINEPREFIX that it is given.
# Usage: under_wine.sh CLONE RESULTS
set -Eeuo pipefail
clone=$1
results=$2
unset QT_QPA_PLATFORM XDG_DATA_HOME
trap 'echo "Failed: $BASH_COMMAND" >&2' ERR

openbox &
trap 'wineserver --kill || true' EXIT
wineboot --init
wine winecfg -v win10
wine reg add 'HKCU\Console' /f /v FaceName /d 'DejaVu Sans Mono'
wine reg add 'HKCU\Software\Wine\Fonts\Replacements' /f /v Tahoma /d 'DejaVu Sans'
# The tests name the source by paths without a drive, so their scratch folders must be on the same one.
wine reg add 'HKCU\Environment' /f /v TMP /d "Z:$(mktemp -d -p "$WINEPREFIX" | tr / '\134')"
wineserver --wait
wineserver --persistent

home=$WINEPREFIX/drive_c/users/$(id -un)
installed="$home/AppData/Local/Programs/Depletion Lab"
shortcut="$home/AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Depletion Lab.lnk"
linux=$clone/build/engine/bin/depletion
mkdir "$home/my σ runs é"
cd "$home/my σ runs é"

# classroom FOLDER PICTURE: the app of this installation runs it, and has nothing else to say but that Wine lacks
# the newest kind of scaling.
classroom() {
    wine "$1/bin/depletion-lab.exe" --preset classroom --seed 1 --size 1280x720 --screenshot "η $2.png" 2>messages
    cat messages
    test -z "$(sed -E '/^Finished|Dpi/d' messages)"
    mv "η $2.png" "$results/$2.png"
}

echo "== The zip"
unzip -q "$results"/*.zip
classroom depletion-lab-*/ zip
MESA_GL_VERSION_OVERRIDE=2.1 classroom depletion-lab-*/ without-opengl

echo "== The installer"
wine "$results"/*-setup.exe /S
test -s "$installed/share/depletion-lab/docs/tutorial.md" -a -s "$installed/share/licences/SOURCES.txt"
classroom "$installed" installed
wine start /unix "$shortcut"
window=$(timeout 60 xdotool search --sync --onlyvisible --name "Depletion Lab")
xdotool sleep 3 windowactivate --sync "$window" key alt+2 sleep 5
import -window root "$results/playground.png"
xdotool key ctrl+q sleep 3
wine start /unix "${shortcut%.lnk} command line.lnk"
xdotool sleep 5 type $'cls\rdepletion run --preset ideal --r 1 --seed 1\r'
sleep 8
import -window root "$results/console.png"
xdotool type $'exit\r'

echo "== Runs that change systems"
windows=(wine "$installed/bin/depletion.exe")
for method in I II III IV V VI; do
    run=(run --method "$method" --q 0.5 --eta 0.2 --r '1,1.25' --seed 1 --sweeps 1500)
    "$linux" "${run[@]}" --out "from Linux $method" >/dev/null 2>&1 || test $? = 3
    "${windows[@]}" "${run[@]}" --out "from Windows $method" >/dev/null 2>&1 || test $? = 3
    "${windows[@]}" resume "from Linux $method" --error 0.05 2>/dev/null >here
    "$linux" resume "from Windows $method" --error 0.05 2>/dev/null >there
    paste here there | awk -v method="$method" '
        $1 + 0 >= 1 { print method, $0; agree += $4 > 0 && ($3 - $(NF / 2 + 3)) ^ 2 <= 16 * ($4 ^ 2 + $(NF / 2 + 4) ^ 2) }
        END { exit agree != 2 }'
done

echo "== The uninstaller"
echo precious >"$installed/bin/mine.txt"
wine "$installed/uninstall.exe" /S
timeout 60 sh -c 'while wine reg query "HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\DepletionLab"; do sleep 1; done' >/dev/null
test ! -e "$shortcut"
test "$(find "$installed" -mindepth 1 -printf '%P ')" = "bin bin/mine.txt "

echo "== Moves a second"
cd "$clone"
timing=(--benchmark_filter='^1x/(tuned|displacements|chains)$|lennard' --benchmark_min_time=2)
{
    echo Linux && build/engine/tests/bin/moves_benchmark "${timing[@]}"
    echo Windows && wine build/windows/tests/bin/moves_benchmark.exe "${timing[@]}"
} 2>&1 | tee "$results/speed.txt"

echo "== The tests"
ctest --test-dir build/windows --output-on-failure --no-tests=error --parallel "$(nproc)" --label-exclude slow
