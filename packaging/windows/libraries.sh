# The libraries for Windows, built once into a cache outside the tree. Source it from bash after common.sh.
# shellcheck shell=bash disable=SC2154

cache=$caches/windows
target_options=(--toolchain "$root/packaging/windows/toolchain.cmake")
export PKG_CONFIG_LIBDIR=$cache/prefix/lib/pkgconfig
source "$root/packaging/from_source.sh"

build_libraries() {
    # The engine runs none of Qt's or VTK's code, which compiles much faster so.
    local quick="-DCMAKE_CXX_FLAGS_RELEASE=-O1 -DNDEBUG"
    # Debian strips the headers of tablets from Qt.
    local unused=(-DFEATURE_{concurrent,dbus,direct2d1_1,freetype,network,pkg_config,sql,tabletevent,vulkan,xml}"=OFF")
    from_source qt6-base "$quick" -DQT_USE_DEFAULT_CMAKE_OPTIMIZATION_FLAGS=ON -DINPUT_opengl=desktop "${unused[@]}"
    build_fmt
    from_source highway -DHWY_ENABLE_{CONTRIB,EXAMPLES,TESTS}=OFF
    from_source cmark-gfm -DCMARK_{SHARED,TESTS}=OFF
    local icu glew csv plots svg
    icu=$(unpacked icu)
    glew=$(unpacked glew)
    csv=$(unpacked libcsv)
    plots=$(unpacked qcustomplot/trixie)
    svg=$(unpacked qt6-svg/trixie)
    from_source "$root/packaging/libraries/headers"
    from_source "$root/packaging/libraries/unpackaged" -DCSV="$csv" -DPLOTS="$plots"
    from_source "$root/packaging/libraries/windows" -DGLEW="$glew" -DICU="$icu/source" -DSVG="$svg"
    from_source vtk9 "$quick" -DVTK_DISPATCH_AOS_ARRAYS=OFF \
        -DVTK_GROUP_ENABLE_{Rendering,StandAlone}=DONT_WANT -DVTK_MODULE_ENABLE_VTK_RenderingOpenGL2=YES \
        -DVTK_ENABLE_{LOGGING,REMOTE_MODULES,WRAPPING}=OFF -DVTK_MODULE_USE_EXTERNAL_VTK_{glew,utf8}=ON \
        -DVTK_SMP_ENABLE_STDTHREAD=OFF -DVTK_REQUIRE_LARGE_FILE_SUPPORT=OFF \
        -DCMAKE_PROJECT_VTK_INCLUDE="$root/packaging/windows/lean_vtk.cmake"
}

# add_licences FOLDER: those of all that is linked in, and a list of its sources.
add_licences() {
    local package
    mkdir -p "$1"
    cp -rL /usr/share/common-licenses "$1"
    {
        for package in qt6-base qt6-svg vtk9 glew qcustomplot icu fmtlib highway cmark-gfm libcsv; do
            cp "$caches/sources/$package/debian/copyright" "$1/$package.txt"
            echo "$package $(dpkg-parsechangelog --file "$caches/sources/$package/debian/changelog" --show-field Version)"
        done
        for package in libcereal-dev libcli11-dev libeigen3-dev libfast-float-dev libpcg-cpp-dev libtomlplusplus-dev \
            libutfcpp-dev nlohmann-json3-dev libz-mingw-w64-dev gcc-mingw-w64-base mingw-w64-common; do
            cp "/usr/share/doc/$package/copyright" "$1/$package.txt"
            dpkg-query --show --showformat '${source:Package} ${source:Version}\n' "$package"
        done
    } | sort >"$1/SOURCES.txt"
}
