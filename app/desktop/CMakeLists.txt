add_executable(depletion-lab launch.cpp main.cpp plot_file.cpp)
target_link_libraries(depletion-lab PRIVATE depletion_ui depletion_options)
depletion_warnings(depletion-lab)
depletion_program(depletion-lab --help)

set(icon ${PROJECT_SOURCE_DIR}/resources/icons/depletion-lab.icns)
target_sources(depletion-lab PRIVATE ${icon})
set_source_files_properties(${icon} PROPERTIES MACOSX_PACKAGE_LOCATION Resources)
set_target_properties(depletion-lab PROPERTIES
    WIN32_EXECUTABLE ON
    MACOSX_BUNDLE ON
    MACOSX_BUNDLE_BUNDLE_NAME "Depletion Lab"
    MACOSX_BUNDLE_GUI_IDENTIFIER org.depletionlab.DepletionLab
    MACOSX_BUNDLE_ICON_FILE depletion-lab.icns
    MACOSX_BUNDLE_BUNDLE_VERSION ${PROJECT_VERSION}
    MACOSX_BUNDLE_SHORT_VERSION_STRING ${PROJECT_VERSION})
