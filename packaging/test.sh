#!/usr/bin/env bash
# Installs what is missing, builds, and runs the tests. They need no display. --slow adds the long ones.
# Usage: packaging/test.sh [--build-only | --slow] [ARGUMENTS OF ctest]
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

selection=(--label-exclude slow)
if [[ ${1:-} == --slow ]]; then
    selection=()
    shift
    (install_missing "${slurm_packages[@]}") || echo "Slurm cannot be installed here, so its test will be skipped." >&2
    [[ -x $root/build/ovito/bin/ovito ]] ||
        micromamba create --yes --prefix "$root/build/ovito" --override-channels --channel conda-forge ovito=3.15 >&2 ||
        echo "OVITO comes from conda-forge, by micromamba. Without it, its test will be skipped." >&2
fi

install_missing "${app_packages[@]}" "${test_packages[@]}"
configure -DDEPLETION_TESTS=ON ${DEPLETION_WERROR:+"-DDEPLETION_WERROR=$DEPLETION_WERROR"}
build_targets all
[[ ${1:-} != --build-only ]] || exit 0
ctest --test-dir "$build" --output-on-failure --no-tests=error --parallel "$(nproc)" "${selection[@]}" "$@"
