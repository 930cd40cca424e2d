find_package(cereal REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(ZLIB REQUIRED)
find_library(CSV_LIBRARY csv REQUIRED)
find_path(PCG_INCLUDE_DIR pcg_random.hpp REQUIRED)

# Presets, lessons and the Slurm script are compiled in, so that the programs work from any folder. This writes KIND.inc,
# with a call of `reader` on the text and the name of each file.
function(compile_in kind suffix reader)
    set(calls "")
    foreach(name ${ARGN})
        set(file ${PROJECT_SOURCE_DIR}/resources/${kind}/${name}.${suffix})
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
        file(READ ${file} text)
        string(APPEND calls "${reader}(R\"file(${text})file\", \"${name}\"),\n")
    endforeach()
    file(CONFIGURE OUTPUT ${kind}.inc CONTENT "@calls@" @ONLY)
endfunction()
compile_in(presets toml readPreset classroom ideal equal-sizes paper paper-point paper-cluster)
compile_in(lessons md parseLesson 1-lens 2-depth 3-layers 4-reservoir 5-insertion 6-weights 7-clusters 8-race)
compile_in(slurm sh textOf submit)

# Each folder uses only those listed before it.
add_library(depletion_engine STATIC
    model/bulk_decay.cpp
    model/equation_of_state.cpp
    model/mixture.cpp
    model/settings.cpp

    theory/closed_forms.cpp
    theory/density_functional.cpp
    theory/theories.cpp

    fluid/cell_grid.cpp
    fluid/cell_list.cpp
    fluid/fluid.cpp
    fluid/kernels.cpp
    fluid/patch_fluid.cpp
    fluid/plain_fluid.cpp
    fluid/random.cpp

    stats/blocks.cpp
    stats/correlation.cpp
    stats/multistate.cpp
    stats/newton.cpp
    stats/transition_matrix.cpp

    methods/diagnostics.cpp
    methods/estimates.cpp
    methods/geometry.cpp
    methods/method.cpp
    methods/pooled_walks.cpp
    methods/registry.cpp
    methods/reservoir_unit.cpp
    methods/scenes.cpp
    methods/weighted_unit.cpp
    methods/weighted_walk.cpp
    methods/work_unit.cpp
    methods/bulk/bulk.cpp
    methods/cluster/cluster.cpp
    methods/cluster/cluster_move.cpp
    methods/cluster/cluster_unit.cpp
    methods/cluster/pair_distribution.cpp
    methods/constrained/constrained.cpp
    methods/constrained/grid.cpp
    methods/constrained/mirror.cpp
    methods/constrained/mirror_unit.cpp
    methods/expanded/expanded.cpp
    methods/force/chain_geometry.cpp
    methods/force/counted_surface.cpp
    methods/force/force.cpp
    methods/force/force_grid.cpp
    methods/force/force_unit.cpp
    methods/histograms/histograms.cpp
    methods/insertion/insertion_method.cpp
    methods/insertion/stages.cpp
    methods/insertion/umbrella_unit.cpp
    methods/umbrella/umbrella.cpp

    settings/automatic.cpp
    settings/costs.cpp
    settings/forecast.cpp
    settings/machine.cpp
    settings/memory.cpp
    settings/numbers.cpp
    settings/plan.cpp
    settings/request.cpp
    settings/resolve.cpp
    settings/setting_table.cpp
    settings/task.cpp
    settings/warnings.cpp

    lab/consequences.cpp
    lab/experiment.cpp
    lab/measured_curve.cpp

    playground/density_map.cpp
    playground/playground.cpp
    playground/playground_scene.cpp
    playground/wandering.cpp

    inspect/audit.cpp
    inspect/breakpoint.cpp
    inspect/checkup.cpp
    inspect/configuration.cpp
    inspect/frame.cpp
    inspect/inspector.cpp
    inspect/marking.cpp
    inspect/moment.cpp
    inspect/move_exhibit.cpp
    inspect/move_text.cpp
    inspect/neighbours.cpp
    inspect/question.cpp
    inspect/recount.cpp
    inspect/stage_moves.cpp
    inspect/stage_set.cpp
    inspect/staging.cpp
    inspect/tables.cpp

    run/comparison.cpp
    run/merge.cpp
    run/pool.cpp
    run/preview.cpp
    run/report.cpp
    run/rounds.cpp
    run/run.cpp
    run/run_state.cpp
    run/study.cpp

    io/checkpoint.cpp
    io/configuration_file.cpp
    io/draft.cpp
    io/examination.cpp
    io/examination_json.cpp
    io/files.cpp
    io/keeper.cpp
    io/lammps_header.cpp
    io/lammps_table.cpp
    io/lines.cpp
    io/locked_folder.cpp
    io/presets.cpp
    io/results_file.cpp
    io/run_folder.cpp
    io/settings_file.cpp
    io/slurm_script.cpp
    io/study_folder.cpp
    io/table_file.cpp
    io/toml_text.cpp
    io/xyz_export.cpp
    io/xyz_header.cpp

    lessons/claim.cpp
    lessons/lesson.cpp
    lessons/lesson_blocks.cpp
    lessons/rehearsal.cpp
)
depletion_warnings(depletion_engine)
target_include_directories(depletion_engine PUBLIC ${PROJECT_SOURCE_DIR} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_include_directories(depletion_engine SYSTEM PUBLIC ${PCG_INCLUDE_DIR})
target_compile_definitions(depletion_engine PRIVATE DEPLETION_VERSION="${PROJECT_VERSION}")
depletion_unite_by_folder(depletion_engine)
# Highway includes this file again for each instruction set.
set_source_files_properties(fluid/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(depletion_engine
    PUBLIC fmt::fmt Threads::Threads
    PRIVATE ${CSV_LIBRARY} cereal::cereal Eigen3::Eigen hwy::hwy Iconv::Iconv nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus ZLIB::ZLIB)
