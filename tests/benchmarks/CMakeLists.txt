find_package(benchmark REQUIRED)

# Built with the tests and run by hand: see docs/performance.md.
add_executable(moves_benchmark moves_benchmark.cpp)
target_link_libraries(moves_benchmark PRIVATE depletion_engine benchmark::benchmark)
add_executable(paper_state_benchmark paper_state_benchmark.cpp)
target_link_libraries(paper_state_benchmark PRIVATE depletion_engine)
set_target_properties(moves_benchmark paper_state_benchmark PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
