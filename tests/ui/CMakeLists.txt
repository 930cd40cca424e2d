depletion_test_program(ui_tests depletion_ui Qt6::Svg)
target_sources(ui_tests PRIVATE window/window_driver.cpp ../support/visible_queues.cpp)
target_compile_definitions(ui_tests PRIVATE DEPLETION_CLI="$<TARGET_FILE:depletion>")
# The time goes into the window, not into the code that works it.
target_compile_options(ui_tests PRIVATE -O0 $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
add_dependencies(ui_tests depletion)

depletion_test(scene/section_test.cpp)
depletion_test(scene/without_opengl_test.cpp)
depletion_test(session/session_test.cpp)
foreach(source
        scene/scene_view_test plots/plots_test window/main_window_test window/window_methods_test
        window/window_files_test window/window_inspector_test window/window_own_code_test window/window_playground_test
        window/window_lessons_test window/window_exports_test window/window_lab_test window/window_help_test
        window/window_slurm_test window/window_survival_test window/window_suspension_test window/window_workbench_test)
    depletion_test(${source}.cpp SCREEN 1920x1200 COST 30)
endforeach()
# Picking must hold at scale factor 2 as well.
depletion_test(window/window_inspector_test.cpp NAME window_inspector_scaled_test
    SCREEN 2800x1600 ENVIRONMENT QT_SCALE_FACTOR=2 FUNCTIONS tableAndSceneSelectEachOther)
depletion_test(window/window_soak_test.cpp SLOW SCREEN 1920x1200)
depletion_test(window/window_walk_test.cpp SLOW SCREEN 1920x1200)

foreach(name classroom_benchmark window_benchmark)
    add_executable(${name} benchmark/${name}.cpp)
    target_link_libraries(${name} PRIVATE depletion_ui)
endforeach()
