#!/usr/bin/env bash
# Runs libFuzzer on the readers of files, under the address and undefined-behaviour sanitizers, one on each core.
# An input that finds a fault is left in build/fuzz. Once that is mended, it belongs in tests/fuzz/inputs.
# Usage: tests/fuzz/run.sh [SECONDS [READER...]]    (by default ten minutes for each)
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/../../packaging/common.sh"
cd "$root"

seconds=${1:-600}
readers=("${@:2}")
((${#readers[@]})) || readers=(settings lesson table configuration columns gsd gzip ids checkpoint results)

install_missing "${app_packages[@]}" "${test_packages[@]}" clang-19 libclang-rt-19-dev
cmake --preset fuzz >&2
cmake --build build/fuzz --target fuzzer >&2

fuzz() {
    local corpus=build/fuzz/corpus/$2 status=0
    mkdir -p "$corpus"
    # The stored runs of every format start it off too. It would cut short any input that is longer than max_len.
    find tests/fixtures -name "$2.*" | while read -r file; do cp "$file" "$corpus/${file//\//-}"; done
    READER=$2 build/fuzz/bin/fuzzer -max_total_time="$1" -timeout=10 -malloc_limit_mb=500 -max_len=262144 \
        -artifact_prefix="build/fuzz/$2-" "$corpus" "tests/fuzz/inputs/$2" >"build/fuzz/$2.log" 2>&1 || status=1
    echo "$2: $(grep -a -E '^Done|^SUMMARY|^artifact' "build/fuzz/$2.log" | paste -s -d ' ')"
    return $status
}
export -f fuzz
printf '%s\n' "${readers[@]}" | xargs -n 1 -P "$(nproc)" bash -c 'fuzz "$@"' fuzz "$seconds"
