# What `cmake --install` and the packages hold. The app finds its manual along a fixed way from its own file, so the
# folders are fixed, and an installation may be moved.

if(APPLE AND DEPLETION_WINDOW)
    set(app_folder depletion-lab.app/Contents/MacOS)
    set(way_to_manual ../Resources)
else()
    set(app_folder .)
    set(way_to_manual ../share/depletion-lab)
endif()
cmake_path(SET manual_folder NORMALIZE bin/${app_folder}/${way_to_manual})

# Installs a program. On Linux it gets a man page, made of what this option of it prints.
function(depletion_program target help)
    # Libraries outside the system's folders, as on a cluster, are found where they were at build time.
    set_target_properties(${target} PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
    install(TARGETS ${target} DESTINATION bin)
    depletion_windows_resources(${target})
    if(LINUX AND NOT CMAKE_CROSSCOMPILING)
        find_program(GZIP gzip REQUIRED)
        find_program(HELP2MAN help2man REQUIRED)
        set(page ${PROJECT_BINARY_DIR}/${target}.1)
        add_custom_command(TARGET ${target} POST_BUILD
            COMMAND ${HELP2MAN} --no-info --locale=C.UTF-8 --help-option=${help} --version-string=${PROJECT_VERSION}
                    "--source=Depletion Lab" --include=${PROJECT_SOURCE_DIR}/packaging/${target}.h2m --output=${page}
                    $<TARGET_FILE:${target}>
            COMMAND ${GZIP} --best --no-name --force ${page}
            BYPRODUCTS ${page}.gz
            VERBATIM)
        install(FILES ${page}.gz DESTINATION share/man/man1)
    endif()
endfunction()

if(WIN32)
    enable_language(RC)
    configure_file(packaging/windows/program.rc.in program.rc @ONLY)
endif()
function(depletion_windows_resources target)
    if(WIN32)
        target_sources(${target} PRIVATE ${PROJECT_BINARY_DIR}/program.rc)
    endif()
endfunction()

# As in the source tree, so that the manual's links and paths hold.
install(FILES README.md CHANGELOG.md LICENSE DESTINATION ${manual_folder})
install(DIRECTORY docs DESTINATION ${manual_folder})
install(DIRECTORY resources/examples resources/lessons resources/mistakes resources/presets
    DESTINATION ${manual_folder}/resources
    PATTERN .lock EXCLUDE PATTERN __pycache__ EXCLUDE)

if(DEPLETION_WINDOW)
    # The same manual for the app and the tests, where they are built.
    foreach(folder ${manual_folder} tests/bin/${way_to_manual})
        cmake_path(SET folder NORMALIZE ${PROJECT_BINARY_DIR}/${folder})
        file(MAKE_DIRECTORY ${folder})
        foreach(part README.md CHANGELOG.md LICENSE docs)
            file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${part} ${folder}/${part} SYMBOLIC)
        endforeach()
    endforeach()
endif()

if(DEPLETION_WINDOW AND LINUX)
    install(FILES packaging/depletion-lab.desktop DESTINATION share/applications)
    install(FILES packaging/org.depletionlab.DepletionLab.metainfo.xml DESTINATION share/metainfo)
    install(FILES resources/icons/depletion-lab.svg DESTINATION share/icons/hicolor/scalable/apps)
    include(packaging/debian/package.cmake)
endif()
