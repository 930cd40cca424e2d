add_library(depletion_export STATIC
    movie_file.cpp
    movie_recorder.cpp
    report_page.cpp
    size_dialog.cpp
    slurm_dialog.cpp)
set_target_properties(depletion_export PROPERTIES AUTOMOC ON)
target_link_libraries(depletion_export PUBLIC depletion_classroom Qt6::Widgets PRIVATE depletion_theme)
depletion_warnings(depletion_export)
