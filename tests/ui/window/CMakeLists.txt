add_library(window_driver STATIC window_driver.cpp)
target_link_libraries(window_driver PUBLIC depletion_window Qt6::Test)

depletion_test(main_window_test.cpp WINDOW LIBRARIES window_driver)
depletion_test(window_methods_test.cpp WINDOW LIBRARIES window_driver)
depletion_test(window_files_test.cpp WINDOW LIBRARIES window_driver)
depletion_test(window_inspector_test.cpp WINDOW LIBRARIES window_driver)
depletion_test(window_own_code_test.cpp WINDOW LIBRARIES window_driver)
depletion_test(window_playground_test.cpp WINDOW LIBRARIES window_driver)
depletion_test(window_lessons_test.cpp WINDOW LIBRARIES window_driver)
depletion_test(window_exports_test.cpp WINDOW LIBRARIES window_driver)
depletion_test(window_lab_test.cpp WINDOW LIBRARIES window_driver)
depletion_test(window_help_test.cpp WINDOW LIBRARIES window_driver)
depletion_test(window_slurm_test.cpp WINDOW LIBRARIES window_driver)
depletion_test(window_survival_test.cpp WINDOW LIBRARIES window_driver)
depletion_test(window_soak_test.cpp SLOW WINDOW LIBRARIES window_driver)
depletion_test(window_walk_test.cpp SLOW WINDOW LIBRARIES window_driver)
# Picking must hold at scale factor 2 as well.
add_test(NAME window_inspector_scaled_test
    COMMAND xvfb-run --auto-servernum "--server-args=-screen 0 2800x1600x24"
            $<TARGET_FILE:window_inspector_test> tableAndSceneSelectEachOther)
set_tests_properties(window_inspector_scaled_test PROPERTIES
    ENVIRONMENT "QT_QPA_PLATFORM=xcb;QT_SCALE_FACTOR=2;$<$<BOOL:${SOFTWARE_DRIVER}>:LD_PRELOAD=${SOFTWARE_DRIVER}>" RESOURCE_LOCK display TIMEOUT 900)

depletion_test(launch_test.cpp WINDOW LIBRARIES Qt6::Gui)
target_compile_definitions(launch_test PRIVATE
    DEPLETION_CLI="$<TARGET_FILE:depletion>" DEPLETION_LAB="$<TARGET_FILE:depletion-lab>")
add_dependencies(launch_test depletion depletion-lab)

foreach(test main_window_test window_slurm_test)
    target_compile_definitions(${test} PRIVATE DEPLETION_CLI="$<TARGET_FILE:depletion>")
    add_dependencies(${test} depletion)
endforeach()
