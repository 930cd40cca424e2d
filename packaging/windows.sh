#!/usr/bin/env bash
# Installs what is missing, cross-compiles both programs for Windows, and makes an installer and a zip in build/packages.
# It needs Debian 12. The first time it also builds the libraries, into ~/.cache/depletion-lab.
# Usage: packaging/windows.sh [OPTIONS OF cmake]
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
source "$root/packaging/windows/libraries.sh"

install_missing "${engine_packages[@]}" "${mingw_packages[@]}" dpkg-dev icu-devtools libutfcpp-dev nsis pkgconf qt6-base-dev zip
build_libraries
build=$root/build/windows
cmake -S "$root" --preset release -B "$build" "${target_options[@]}" -DDEPLETION_TESTS=OFF "$@" >&2
build_targets depletion depletion-lab

version=$(sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' "$build/CMakeCache.txt")
name=depletion-lab-$version-windows-x86_64
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
top=$scratch/$name
cmake --install "$build" --prefix "$top" --strip >/dev/null
cp "$root/packaging/windows/README.txt" "$top"
add_licences "$top/share/licences"

mkdir -p "$packages"
rm -f "$packages"/*-windows-*
(cd "$scratch" && zip --quiet --recurse-paths "$packages/$name.zip" "$name")
# shellcheck disable=SC2016,SC1003
find "$top" -depth \( -type d -printf 'RMDir' -o -printf 'Delete' \) -printf ' "$INSTDIR/%P"\n' | tr / '\\' >"$scratch/removals.nsh"
makensis -V2 -WX -DVERSION="$version" -DOUT="$packages/$name-setup.exe" -DFILES="$top" -DREMOVALS="$scratch/removals.nsh" \
    "$root/packaging/windows/installer.nsi" >&2
echo "Built $packages/$name-setup.exe and $packages/$name.zip"
