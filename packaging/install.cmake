# What `cmake --install` and the packages hold. The app finds its manual at ../share/depletion-lab from its own file, so
# the folders are fixed, and an installation may be moved.

find_program(GZIP gzip REQUIRED)
find_program(HELP2MAN help2man REQUIRED)

# Installs a program with a man page, made of what this option of it prints.
function(depletion_program target help)
    set(page ${PROJECT_BINARY_DIR}/${target}.1)
    add_custom_command(TARGET ${target} POST_BUILD
        COMMAND ${HELP2MAN} --no-info --locale=C.UTF-8 --help-option=${help} --version-string=${PROJECT_VERSION} "--source=Depletion Lab"
                --include=${PROJECT_SOURCE_DIR}/packaging/${target}.h2m --output=${page} $<TARGET_FILE:${target}>
        COMMAND ${GZIP} --best --no-name --force ${page}
        BYPRODUCTS ${page}.gz
        VERBATIM)
    # Libraries outside the system's folders, as on a cluster, are found where they were at build time.
    set_target_properties(${target} PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
    install(TARGETS ${target} DESTINATION bin)
    install(FILES ${page}.gz DESTINATION share/man/man1)
endfunction()

# As in the source tree, so that the manual's links and paths hold.
install(FILES README.md CHANGELOG.md LICENSE DESTINATION share/depletion-lab)
install(DIRECTORY docs DESTINATION share/depletion-lab)
install(DIRECTORY resources/examples resources/lessons resources/mistakes resources/presets
    DESTINATION share/depletion-lab/resources
    PATTERN .lock EXCLUDE PATTERN __pycache__ EXCLUDE)

if(DEPLETION_WINDOW)
    install(FILES packaging/depletion-lab.desktop DESTINATION share/applications)
    install(FILES packaging/org.depletionlab.DepletionLab.metainfo.xml DESTINATION share/metainfo)
    install(FILES resources/icons/depletion-lab.svg DESTINATION share/icons/hicolor/scalable/apps)

    # The same manual for the app and the tests, where they are built.
    foreach(share ${PROJECT_BINARY_DIR}/share/depletion-lab ${PROJECT_BINARY_DIR}/tests/share/depletion-lab)
        file(MAKE_DIRECTORY ${share})
        foreach(part README.md CHANGELOG.md LICENSE docs)
            file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${part} ${share}/${part} SYMBOLIC)
        endforeach()
    endforeach()

    include(packaging/debian/package.cmake)
endif()
