depletion_test_program(desktop_tests Qt6::Gui)
target_sources(desktop_tests PRIVATE user.cpp)
target_compile_definitions(desktop_tests PRIVATE
    FIXTURES="${PROJECT_SOURCE_DIR}/tests/fixtures" LAYOUTS="${CMAKE_CURRENT_SOURCE_DIR}/layouts"
    GSD_PEER="${PROJECT_SOURCE_DIR}/tests/cli/gsd_peer.py" OVITO="${PROJECT_SOURCE_DIR}/build/ovito/bin/ovito"
    DEPLETION_CLI="$<TARGET_FILE:depletion>" DEPLETION_LAB="$<TARGET_FILE:depletion-lab>")
target_compile_options(desktop_tests PRIVATE -O0)
add_dependencies(desktop_tests depletion depletion-lab)

depletion_test(launch_test.cpp SCREEN 1920x1200)
foreach(suite exports layout runs workbench)
    depletion_test(desktop_${suite}_test.cpp SCREEN 1920x1200 COST 60)
endforeach()
depletion_test(desktop_layout_test.cpp NAME desktop_small_screen_test SCREEN 1280x720
    FUNCTIONS aStoredLayoutFitsThisScreen aPresentationStaysOnTheScreen)
depletion_test(ovito_test.cpp SLOW SCREEN 1920x1200)
