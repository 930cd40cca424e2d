# Both programs with the newest compiler and libraries of conda-forge. QCustomPlot is found by pkg-config, as on Fedora.
# shellcheck shell=bash disable=SC2154,SC2034

install_missing dpkg-dev help2man libcsv-dev libgl1-mesa-dri libpcg-cpp-dev weston xauth xvfb
cache=$caches/conda
forge=$cache/forge
micromamba create --quiet --yes --prefix "$forge" --override-channels --channel conda-forge \
    benchmark cereal cli11 cmake cmark-gfm eigen fast_float fmt gxx_linux-64 icu libegl-devel libgl-devel libhwy \
    libopengl-devel ninja nlohmann_json pkg-config qt6-main rapidcheck tomlplusplus vtk zlib
micromamba list --prefix "$forge" | grep -E '^ +(eigen|fmt|gxx_linux-64|libhwy|qt6-main|vtk-base) ' | tee "$results/versions.txt"

export PATH=$forge/bin:$PATH CC=x86_64-conda-linux-gnu-gcc CXX=x86_64-conda-linux-gnu-g++
export CMAKE_PREFIX_PATH=$forge PKG_CONFIG_PATH=$cache/prefix/lib/pkgconfig LDFLAGS=-Wl,-rpath,$forge/lib
target_options=()
source "$root/packaging/from_source.sh"
csv=$(unpacked libcsv)
plots=$(unpacked qcustomplot/trixie)
from_source "$root/packaging/libraries/unpackaged" -DCSV="$csv" -DPLOTS="$plots" -DFOR="$(cksum <"$results/versions.txt")"

cd "$clone" || exit
# Vulkan's headers would bring all of /usr/include with them.
cmake --preset release "${target_options[@]}" -DDEPLETION_WERROR=ON -DCMAKE_DISABLE_FIND_PACKAGE_WrapVulkanHeaders=ON
cmake --build build/release --parallel "$(nproc)" --target depletion depletion-lab engine_tests
ctest --test-dir build/release --output-on-failure --no-tests=error --parallel "$(nproc)" -L engine -LE costly
cmake --install build/release --prefix "$scratch/installed" >/dev/null
cd "$scratch" || exit
rm -rf "$clone"
# conda-forge's libwayland, here with Debian's Mesa, warns of queues at the start and the end.
export HARMLESS='still attached'
for display in x11 wayland; do
    XDG_DATA_HOME=$scratch/data sh "$root/packaging/check/try_installed.sh" "$scratch/installed" "$display"
    mv window.png "$results/$display.png"
done
