#!/usr/bin/env bash
# Installs what is missing, builds, and opens the app with the arguments given.
# Usage: packaging/run.sh [--build-only | ARGUMENTS OF depletion-lab]
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

install_missing "${app_packages[@]}"
[[ -f $build/build.ninja ]] || configure -DDEPLETION_TESTS=OFF
build_targets depletion depletion-lab

if [[ ${1:-} == --build-only ]]; then
    echo "Built $build/bin/depletion-lab and $build/bin/depletion"
else
    exec "$build/bin/depletion-lab" "$@"
fi
