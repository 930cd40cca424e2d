# The .deb, by CPack.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME depletion-lab)
set(CPACK_PACKAGE_CONTACT "Depletion Lab developers <maintainers@depletion-lab.example>" CACHE STRING
    "The maintainer that the .deb names")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "measure and watch the depletion potential of hard spheres")
set(CPACK_PACKAGE_DESCRIPTION
"Depletion Lab measures the depletion potential between two big hard spheres in
a dense fluid of small ones, by six Monte Carlo methods, and shows the
measurement as it happens. It has a playground, thirteen lessons, an inspector
for single moves, and a command line that can send long runs to Slurm.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are loaded at run time, so the linker does not know of them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, qt6-wayland, libgl1-mesa-dri, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "ffmpeg, slurm-client")
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/documents.cmake)
include(CPack)
