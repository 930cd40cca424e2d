#!/usr/bin/env bash
# Installs what is missing, and builds the command line alone. It needs no Qt, VTK or display.
# Usage: packaging/engine.sh [OPTIONS OF cmake]
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

build=$root/build/engine
(install_missing "${engine_packages[@]}") || echo "Going on without them, in case CMake finds others." >&2
cmake -S "$root" --preset engine "$@" >&2
build_targets depletion
echo "Built $build/bin/depletion"
