#!/usr/bin/env bash
# Installs what is missing, and builds and checks the Debian package, in build/packages.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

"$root/packaging/run.sh" --build-only >&2
install_missing appstream desktop-file-utils dpkg-dev file lintian
desktop-file-validate "$root"/packaging/*.desktop
# The project has no home page.
appstreamcli validate --no-net --override=url-homepage-missing=info "$root"/packaging/*.metainfo.xml >&2

# After `sudo cmake --install` it belongs to root, and could not be rewritten.
rm -f "$build/install_manifest.txt"
rm -f "$packages"/*.deb
cpack --config "$build/CPackConfig.cmake" -B "$packages" >&2
rm -r "$packages/_CPack_Packages"
lintian --allow-root --fail-on error "$packages"/*.deb >&2
echo "Built" "$packages"/*.deb
