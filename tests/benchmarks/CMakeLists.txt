find_package(benchmark REQUIRED)

# Built with the tests and run by hand: see docs/performance.md.
foreach(name cost_benchmark files_benchmark forecast_benchmark force_bounds_benchmark moves_benchmark paper_figures_benchmark paper_state_benchmark)
    add_executable(${name} ${name}.cpp)
    target_link_libraries(${name} PRIVATE depletion_engine)
endforeach()
target_link_libraries(moves_benchmark PRIVATE benchmark::benchmark)
find_package(Eigen3 REQUIRED)
target_link_libraries(force_bounds_benchmark PRIVATE Eigen3::Eigen)
