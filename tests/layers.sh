#!/usr/bin/env bash
# Checks that the engine and the command line include no Qt or VTK, and that each folder of engine/ and ui/ includes only
# those that its CMakeLists.txt lists before it.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

status=0
# forbid PATTERN FOLDER...
forbid() {
    if grep -rnE --include='*.cpp' --include='*.h' --include='*.inc' "^\s*#\s*include\s*[<\"]($1)" "${@:2}"; then
        status=1
    fi
}

# in_order TOP FOLDER...
in_order() {
    local top=$1 folder later
    shift
    while (($# > 1)); do
        folder=$1
        shift
        later=$(IFS='|' && echo "$*")
        forbid "$top/($later)/" "$top/$folder"
    done
}

forbid 'Q[A-Za-z0-9]|q[a-z]+\.h|vtk|ui/' engine app/cli
forbid 'app/|tests/' engine ui
mapfile -t folders < <(sed -nE 's|^    ([a-z]+)/.*\.cpp$|\1|p' engine/CMakeLists.txt | uniq)
in_order engine "${folders[@]}"
mapfile -t folders < <(sed -nE 's|^add_subdirectory\((.*)\)$|\1|p' ui/CMakeLists.txt)
in_order ui "${folders[@]}"

((status == 0)) || echo "These includes go against the layers of docs/architecture.md." >&2
exit $status
