#!/usr/bin/env bash
# Proves a system from a fresh clone of the last commit, as docs/installing.md describes. It runs on Debian 12, and
# leaves its packages and pictures in build/check/WORD.
# Usage: packaging/check.sh [debian-12 | debian-13 | conda | clang | arm64 | windows]
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

word=${1:-debian-12}
if (($# > 1)) || [[ ! $word =~ ^(debian-1[23]|conda|clang|arm64|windows)$ ]]; then
    echo "Name one of debian-12, debian-13, conda, clang, arm64 and windows." >&2
    exit 2
fi
install_missing git

results=$root/build/check/$word
# Its name stays the same, for the sake of ccache.
scratch=$caches/check/$word
clone=$scratch/clone
rm -rf --one-file-system "$results" "$scratch"
mkdir -p "$results" "$scratch"
git clone --quiet "file://$root" "$clone"

# shellcheck disable=SC1090
source "$root/packaging/check/${word%-*}.sh"

cd "$root"
rm -rf --one-file-system "$scratch"
echo "$word passed in $SECONDS s."
[[ -z $(ls "$results") ]] || echo "Look at what is in $results"
