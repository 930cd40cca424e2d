# Shared by the scripts that install, build and test. Source it from bash.
# shellcheck shell=bash disable=SC2034

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build/release
packages=$root/build/packages
caches=${XDG_CACHE_HOME:-$HOME/.cache}/depletion-lab

# Packages of Debian 12 and 13.
engine_packages=(
    g++ cmake help2man ninja-build
    libcereal-dev libcli11-dev libcmark-gfm-dev libcsv-dev libeigen3-dev libfast-float-dev libfmt-dev libhwy-dev libicu-dev
    libpcg-cpp-dev libtomlplusplus-dev nlohmann-json3-dev zlib1g-dev
)
app_packages=(
    "${engine_packages[@]}"
    qt6-base-dev qt6-svg-dev qt6-qpa-plugins qt6-wayland libqcustomplot-dev libvtk9-dev libgl1-mesa-dri
    fonts-dejavu-core
)
test_packages=(
    ccache ffmpeg lammps locales python3-ase python3-gsd poppler-utils libbenchmark-dev librapidcheck-dev time
    openbox wmctrl x11-utils xauth xdotool xvfb
)
mingw_packages=(g++-mingw-w64-x86-64-posix libz-mingw-w64-dev)
slurm_packages=(munge slurm-client slurmctld slurmd)

# Installs those of the named packages that are missing.
install_missing() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "This system has no apt. If CMake misses something, install your system's equivalents of:" >&2
        echo "    $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    echo "Installing ${missing[*]}" >&2
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "That needs root, and there is no sudo. Run as root: apt-get install ${missing[*]}" >&2
            exit 1
        fi
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}" >&2
}

debian_mirror() {
    # shellcheck disable=SC2016
    apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p
}

# Takes CMake options.
configure() {
    cmake -S "$root" --preset release "$@" >&2
}

build_targets() {
    cmake --build "$build" --parallel "$(nproc)" --target "$@" >&2
}
