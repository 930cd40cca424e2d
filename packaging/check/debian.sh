# The README's commands, an installation by CMake, the .deb and the archive, each in a minimal Debian of its own.
# shellcheck shell=bash disable=SC2154
source "$root/packaging/check/minimal_system.sh"

as_student() {
    inside "runuser --login student --command $(printf %q "set -e; export LANG=C.UTF-8; $1")"
}

# try PREFIX [wayland]
try() {
    install -m 644 "$root/packaging/check/try_installed.sh" "$system"
    as_student "sh /try_installed.sh '$1' ${2:-x11}"
    mv "$system/home/student/window.png" "$results/$(basename "$system")-${2:-x11}.png"
}

declare -A suites=([debian-12]=bookworm [debian-13]=trixie)
bootstrap "${suites[$word]}"
inside 'useradd --create-home student'

begin source
mv "$clone" "$system/checkout"
inside 'apt-get install --yes ccache; cd /checkout; packaging/engine.sh; cmake --install build/engine --prefix ~/.local >/dev/null'
inside 'test ! -e /usr/include/*/qt6; ~/.local/bin/depletion run --preset ideal --r 1 --seed 1'
inside 'cd /checkout; packaging/run.sh --build-only; apt-get install --yes xvfb xauth'
inside 'cd /checkout; xvfb-run -a -s "-screen 0 1600x900x24" packaging/run.sh --seed 1 --screenshot /run.png'
inside 'cd /checkout; packaging/deb.sh; cmake --install build/release --prefix /usr/local >/dev/null'
[[ $word != debian-12 ]] || inside 'cd /checkout; packaging/archive.sh'
mv "$system/run.png" "$system"/checkout/build/packages/* "$results"
inside 'cd /checkout; packaging/test.sh'
rm -r "$system/checkout"
try /usr/local

begin deb
cp "$results"/*.deb "$system"
inside 'apt-get install --yes ./depletion-lab_*.deb; apt-get install --yes xvfb xauth weston'
try /usr
try /usr wayland

# The archive is built on the oldest system, for all.
archives=$root/build/check/debian-12
compgen -G "$archives/*.tar.gz" >/dev/null || "$root/packaging/check.sh" debian-12
begin archive
cp "$archives"/*.tar.gz "$system"
inside 'apt-get install --yes xvfb xauth libgl1 libgl1-mesa-dri'
as_student 'tar xf /depletion-lab-*.tar.gz; mv depletion-lab-*/ "my programs"'
try '/home/student/my programs'
