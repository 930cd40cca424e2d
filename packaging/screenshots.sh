#!/bin/sh
# Makes the pictures in docs/images from the built app.
# Usage: packaging/screenshots.sh [PATH/TO/depletion-lab]
set -eu

root=$(cd "$(dirname "$0")/.." && pwd)
app=${1:-$root/build/release/bin/depletion-lab}
if [ ! -x "$app" ]; then
    echo "$app is missing. Build it with packaging/run.sh --build-only." >&2
    exit 1
fi

# shoot NAME OPTIONS...
shoot() {
    picture=$root/docs/images/$1.png
    shift
    echo "$picture"
    # Status 3 says that a point has not converged; the picture is there, and shows which.
    QT_QPA_PLATFORM=xcb xvfb-run --auto-servernum --server-args='-screen 0 1920x1200x24' \
        "$app" --seed 1 --screenshot "$picture" "$@" || [ $? -eq 3 ]
}

mkdir -p "$root/docs/images"
shoot classroom --preset classroom --size 1280x720 --show 1.125
shoot classroom-dark --preset classroom --size 1280x720 --show 1.125 --theme dark
# Six of the preset's 31 separations, so that minutes are enough to show the well and the barrier.
shoot paper --preset paper --r 1:1.15:0.03 --size 1920x1080 --show 1.06 --seconds "${PAPER_SECONDS:-480}"
