find_package(rapidcheck REQUIRED)
find_package(tomlplusplus REQUIRED)

depletion_test_program(engine_tests depletion_engine fuzzed_readers rapidcheck tomlplusplus::tomlplusplus)
target_compile_definitions(engine_tests PRIVATE
    EXAMPLE_FOLDER="${PROJECT_SOURCE_DIR}/resources/examples/paper-curve"
    FIXTURES="${PROJECT_SOURCE_DIR}/tests/fixtures"
    INPUTS_FOLDER="${PROJECT_SOURCE_DIR}/tests/fuzz/inputs"
    MISTAKES_FOLDER="${PROJECT_SOURCE_DIR}/resources/mistakes"
    SAMPLES_FOLDER="${PROJECT_SOURCE_DIR}/../shared/samples"
    SETTINGS_PAGE="${PROJECT_SOURCE_DIR}/docs/settings.md")
target_compile_options(engine_tests PRIVATE -O1)

depletion_test(model/model_test.cpp)
depletion_test(theory/theory_test.cpp)
depletion_test(fluid/kernels_test.cpp)
depletion_test(fluid/event_chain_test.cpp)
depletion_test(stats/stats_test.cpp)
depletion_test(methods/moves_test.cpp)
depletion_test(methods/cluster_test.cpp)
depletion_test(methods/constrained_test.cpp)
depletion_test(methods/force_test.cpp COST 30)
depletion_test(methods/stages_test.cpp)
depletion_test(methods/physics_test.cpp COST 200)
depletion_test(methods/curves_test.cpp SLOW)
depletion_test(methods/calibration_test.cpp SLOW)
depletion_test(settings/settings_test.cpp)
depletion_test(lab/lab_test.cpp)
depletion_test(lab/virial_calibration_test.cpp SLOW)
depletion_test(playground/playground_test.cpp)
depletion_test(lessons/lesson_test.cpp)
depletion_test(lessons/lesson_claims_test.cpp SLOW)
depletion_test(inspect/inspector_test.cpp)
depletion_test(inspect/examination_test.cpp)
depletion_test(inspect/checkup_test.cpp)
depletion_test(run/run_test.cpp COST 150)
depletion_test(run/merge_test.cpp COST 70)
depletion_test(run/study_test.cpp)
depletion_test(io/io_test.cpp)
depletion_test(io/keeper_test.cpp)
depletion_test(io/table_test.cpp)
depletion_test(io/fixtures_test.cpp)
depletion_test(../fuzz/findings_test.cpp)
