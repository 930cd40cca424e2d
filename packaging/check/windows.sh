# The packages for Windows, and the tests of the engine and the command line, under Wine.
# shellcheck shell=bash disable=SC2154

install_missing fonts-dejavu-core imagemagick libbenchmark-dev librapidcheck-dev libgl1-mesa-dri openbox unzip wine wine64 xauth xdotool xvfb
cd "$clone" || exit
packaging/windows.sh -DDEPLETION_WERROR=ON
cp build/packages/* "$results"

(
    source "$root/packaging/windows/libraries.sh"
    build_rapidcheck
    from_source benchmark -DGIT_VERSION=0.0.0 -DBENCHMARK_ENABLE_{TESTING,WERROR}=OFF
    cmake -B build/windows -DDEPLETION_TESTS=ON -DCMAKE_CROSSCOMPILING_EMULATOR="$clone/packaging/check/run_in_wine.sh"
)
cmake --build build/windows --parallel "$(nproc)" --target engine_tests cli_tests moves_benchmark
packaging/engine.sh -DDEPLETION_TESTS=ON -DDEPLETION_WERROR=ON
cmake --build build/engine --target moves_benchmark

export WINEPREFIX=$scratch/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LANG=C.UTF-8
tests/with_screen.sh 1600x900 bash "$root/packaging/check/under_wine.sh" "$clone" "$results"
