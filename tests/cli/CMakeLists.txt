depletion_test(cli_test.cpp)
target_compile_definitions(cli_test PRIVATE DEPLETION_PROGRAM="$<TARGET_FILE:depletion>")
add_dependencies(cli_test depletion)
