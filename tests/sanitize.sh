#!/usr/bin/env bash
# Runs tests under Clang's sanitizers: with "address" the whole regular suite, under the address and undefined-behaviour
# sanitizers, and with "thread" the tests of the hand-over between threads.
# Usage: tests/sanitize.sh address|thread [ARGUMENTS OF ctest]
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/../packaging/common.sh"
cd "$root"

kind=${1:?Name a sanitizer: address or thread.}
shift
install_missing "${app_packages[@]}" "${test_packages[@]}" clang-19 libclang-rt-19-dev llvm-19
cmake --preset "$kind"

export LSAN_OPTIONS=suppressions=$root/tests/support/leaks.supp:print_suppressions=0
export UBSAN_OPTIONS=print_stacktrace=1
export TSAN_OPTIONS=suppressions=$root/tests/support/races.supp
if [[ $kind == thread ]]; then
    cmake --build "build/$kind" --target engine_tests ui_tests
    selection=(--tests-regex '^(run|study|session)_test$')
else
    cmake --build "build/$kind" --target regular_tests
    selection=(--label-exclude slow)
fi
ctest --test-dir "build/$kind" --output-on-failure --no-tests=error "${selection[@]}" "$@"
