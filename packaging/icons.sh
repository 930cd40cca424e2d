#!/usr/bin/env bash
# Makes the icons for Windows and macOS from the SVG.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

install_missing icnsutils icoutils librsvg2-bin
icon=$root/resources/icons/depletion-lab
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
cd "$scratch"
for size in 16 24 32 48 128 256 512; do
    rsvg-convert --width "$size" --output "$size.png" "$icon.svg"
done
icotool --create --output "$icon.ico" {16,24,32,48}.png --raw 256.png
png2icns "$icon.icns" {16,32,128,256,512}.png >/dev/null
