#!/usr/bin/env bash
# Installs what is missing, and builds and checks the Debian package, in build/packages.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

"$root/packaging/run.sh" --build-only >&2
install_missing appstream desktop-file-utils dpkg-dev file lintian
desktop-file-validate "$root"/packaging/*.desktop
# Newer validators warn that the project has no home page, and cannot all be told to let that pass.
findings=$(appstreamcli validate --no-net "$root"/packaging/*.metainfo.xml) || [[ $findings == *[EW]:* ]]
if sed /url-homepage-missing/d <<<"$findings" | grep '^[EW]:' >&2; then
    exit 1
fi

# After `sudo cmake --install` it belongs to root, and could not be rewritten.
rm -f "$build/install_manifest.txt"
rm -f "$packages"/*.deb
cpack --config "$build/CPackConfig.cmake" -B "$packages" >&2
rm -r "$packages/_CPack_Packages"
lintian --allow-root --fail-on error "$packages"/*.deb >&2
echo "Built" "$packages"/*.deb
