# The engine's tests, cross-compiled for arm64 and run by qemu on a processor with NEON. The costly ones would take hours.
# shellcheck shell=bash disable=SC2154
source "$root/packaging/check/minimal_system.sh"

libraries=(qt6-base-dev{,:arm64} {libbenchmark,librapidcheck}-dev:arm64)
for package in "${engine_packages[@]}"; do
    [[ $package == *-dev ]] || continue
    # Those that hold only headers serve every processor.
    grep -qx 'Architecture: all' <(apt-cache show "$package") && libraries+=("$package") || libraries+=("$package:arm64")
done

bootstrap bookworm
mv "$clone" "$system/checkout"
inside "dpkg --add-architecture arm64; apt-get update
    apt-get install --yes ccache cmake g++-aarch64-linux-gnu ninja-build qemu-user ${libraries[*]} >/dev/null"
inside "cd /checkout
    cmake --preset engine -DDEPLETION_TESTS=ON -DDEPLETION_WERROR=ON -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 \
        -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ \
        -DQT_HOST_PATH=/usr -DQT_HOST_PATH_CMAKE_DIR=/usr/lib/$(uname -m)-linux-gnu/cmake \
        '-DCMAKE_CROSSCOMPILING_EMULATOR=qemu-aarch64;-cpu;neoverse-n1'
    cmake --build build/engine --parallel $(nproc) --target depletion engine_tests
    qemu-aarch64 -cpu neoverse-n1 build/engine/tests/bin/kernels_test | grep -i 'PASS.*NEON'
    ctest --test-dir build/engine --output-on-failure --no-tests=error --parallel $(nproc) -L engine -LE costly"
