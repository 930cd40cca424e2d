#!/usr/bin/env bash
# Runs the blocks of the manual that are marked `sh`, as a reader would: those of a page in order, in one empty folder.
# The blocks marked `bash` build, install or benchmark, and packaging/check.sh tries the ones that install.
# Usage: tests/documented_commands.sh FOLDER_OF_THE_PROGRAMS PAGE.md...
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
programs=$(realpath "$1")
shift
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export XDG_DATA_HOME=$scratch/data XDG_CONFIG_HOME=$scratch/config PATH=$programs:$PATH

# A window that waits for its user is closed after a while.
depletion-lab() {
    local limit=8
    [[ $* != *--screenshot* ]] || limit=0
    xvfb-run --auto-servernum --server-args='-screen 0 1920x1200x24' timeout --foreground --preserve-status $limit depletion-lab "$@" ||
        (($? == 143))
}

# A reader lets the jobs end before going on.
await_jobs() {
    while [[ -n ${SLURM_CONF:-} && -n $(squeue --noheader) ]]; do
        sleep 1
    done
}
export -f depletion-lab await_jobs

blocks=0
for page in "$@"; do
    commands=$(awk '/^```sh$/ { inside = 1; next } inside && /^```$/ { inside = 0; print "await_jobs" } inside' "$page")
    [[ -n $commands ]] || continue
    echo "== $page"
    folder=$(mktemp -d -p "$scratch")
    cp -r "$root/resources" "$folder"
    (cd "$folder" && bash -euo pipefail -vc "$commands")
    blocks=$((blocks + $(grep -c '^await_jobs$' <<<"$commands")))
done
echo "$blocks blocks of commands ran."
((blocks > 0))
