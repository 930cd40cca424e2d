depletion_test_program(desktop_tests Qt6::Gui)
target_compile_definitions(desktop_tests PRIVATE
    DEPLETION_CLI="$<TARGET_FILE:depletion>" DEPLETION_LAB="$<TARGET_FILE:depletion-lab>")
target_compile_options(desktop_tests PRIVATE -O0)
add_dependencies(desktop_tests depletion depletion-lab)

depletion_test(launch_test.cpp SCREEN 1920x1200)
