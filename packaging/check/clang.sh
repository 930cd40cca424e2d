# The engine, its tests and the command line, with clang and libc++. The command line's tests pass functions to Debian's Qt,
# which only takes those of GCC's library.
# shellcheck shell=bash disable=SC2154,SC2034

install_missing "${engine_packages[@]}" "${test_packages[@]}" clang-19 dpkg-dev libc++-19-dev libc++abi-19-dev qt6-base-dev
cache=$caches/clang
target_options=(-DCMAKE_C_COMPILER=clang-19 -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_CXX_FLAGS=-stdlib=libc++)
source "$root/packaging/from_source.sh"
build_fmt
build_rapidcheck
from_source "$root/packaging/libraries/headers"

cd "$clone" || exit
cmake --preset engine "${target_options[@]}" -DDEPLETION_TESTS=ON -DDEPLETION_WERROR=ON
cmake --build build/engine --parallel "$(nproc)" --target depletion engine_tests
ctest --test-dir build/engine --output-on-failure --no-tests=error --parallel "$(nproc)" -L engine -LE costly
build/engine/bin/depletion run --preset ideal --r 1 --seed 1
