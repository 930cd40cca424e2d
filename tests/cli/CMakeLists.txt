depletion_test(cli_test.cpp)
depletion_test(export_test.cpp)
depletion_test(limits_test.cpp)
depletion_test(survival_test.cpp)
depletion_test(survival_test.cpp NAME long_survival_test SLOW)
foreach(test cli_test export_test limits_test survival_test long_survival_test)
    target_compile_definitions(${test} PRIVATE DEPLETION_PROGRAM="$<TARGET_FILE:depletion>")
    add_dependencies(${test} depletion)
endforeach()
target_compile_definitions(survival_test PRIVATE KILLS=2)
target_compile_definitions(long_survival_test PRIVATE KILLS=15)
target_compile_definitions(export_test PRIVATE
    ASE_SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/read_by_ase.py"
    EXAMPLE="${PROJECT_SOURCE_DIR}/resources/examples/paper-curve"
    FIXTURES="${PROJECT_SOURCE_DIR}/tests/fixtures/format-1")
