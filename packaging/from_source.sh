# Builds libraries from Debian's source packages, for a target for which Debian has no binaries. Source it from bash
# after common.sh, with `cache` set to a folder for that target and `target_options` to its options of CMake.
# shellcheck shell=bash disable=SC2154

prefix=$cache/prefix
target_options+=(-DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_FIND_ROOT_PATH="$prefix")

# unpacked PACKAGE[/SUITE]: prints the folder of its source. The system's own lists of apt are left as they are.
unpacked() {
    local package suite
    IFS=/ read -r package suite <<<"$1"
    local folder=$caches/sources/$package lists=$caches/apt/${suite:=bookworm}
    if [[ ! -d $folder ]]; then
        mkdir -p "$lists/partial" "$caches/sources"
        echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $(debian_mirror) $suite main" >"$lists.list"
        local apt=(apt-get -qq -o Dir::Etc::SourceList="$lists.list" -o Dir::Etc::SourceParts=-
            -o Dir::State::Lists="$lists" -o Dir::Cache="$caches/apt" -o APT::Sandbox::User="$(id -un)")
        rm -rf "$folder.new"
        mkdir "$folder.new"
        (cd "$folder.new" && "${apt[@]}" update && "${apt[@]}" source --only-source "$package" && mv ./*/ "$folder") >&2 || exit
        rm -r "$folder.new"
    fi
    echo "$folder"
}

# from_source SOURCE OPTIONS...: builds a folder, PACKAGE or PACKAGE/SUITE with CMake and installs it, unless that was
# done with these options.
from_source() {
    local name source=$1
    [[ $1 == /* ]] || source=$(unpacked "$1")
    name=$(basename "$source")
    # Every checkout shares the cache.
    local stamp=$cache/built/$name options=${*:2} wanted
    wanted="${options//"$root"/} $(cksum <"$source/CMakeLists.txt")"
    [[ $(cat "$stamp" 2>/dev/null) != "$wanted" ]] || return 0

    mkdir -p "$cache/built"
    echo "Building $name, with its log in $cache/$name.log" >&2
    {
        cmake -S "$source" -B "$cache/build/$name" -G Ninja "${target_options[@]}" -DCMAKE_INSTALL_PREFIX="$prefix" \
            -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_BUILD_TYPE=Release -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF "${@:2}" &&
            cmake --build "$cache/build/$name" --parallel "$(nproc)" &&
            cmake --install "$cache/build/$name"
    } >"$cache/$name.log" 2>&1 || {
        tail -n 30 "$cache/$name.log" >&2
        exit 1
    }
    rm -r "$cache/build/$name"
    echo "$wanted" >"$stamp"
}

# These pass types of the standard library to their callers, so each such library needs its own.
build_fmt() {
    from_source fmtlib -DFMT_TEST=OFF -DFMT_DOC=OFF
}
build_rapidcheck() {
    from_source rapidcheck/trixie
}
