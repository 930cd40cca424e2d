add_library(window_driver STATIC window_driver.cpp)
target_link_libraries(window_driver PUBLIC depletion_window Qt6::Test)

depletion_test(main_window_test.cpp WINDOW LIBRARIES window_driver)
depletion_test(window_methods_test.cpp WINDOW LIBRARIES window_driver)
depletion_test(window_files_test.cpp WINDOW LIBRARIES window_driver)

depletion_test(launch_test.cpp WINDOW LIBRARIES Qt6::Gui)
target_compile_definitions(launch_test PRIVATE
    DEPLETION_CLI="$<TARGET_FILE:depletion>" DEPLETION_LAB="$<TARGET_FILE:depletion-lab>")
add_dependencies(launch_test depletion depletion-lab)

target_compile_definitions(main_window_test PRIVATE DEPLETION_CLI="$<TARGET_FILE:depletion>")
add_dependencies(main_window_test depletion)
