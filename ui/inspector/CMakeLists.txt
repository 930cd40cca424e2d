add_library(depletion_inspector STATIC
    checkup_dialog.cpp
    configuration_window.cpp
    exhibit_view.cpp
    inspector_panel.cpp
    move_log.cpp
    question_form.cpp
    text_table.cpp)
set_target_properties(depletion_inspector PROPERTIES AUTOMOC ON)
target_link_libraries(depletion_inspector
    PUBLIC depletion_session depletion_scene depletion_plots Qt6::Widgets
    PRIVATE depletion_files depletion_theme)
set(mistakes periodic-image.xyz periodic-image.txt inner-wall.lammpstrj inner-wall.txt short-cluster.xyz short-cluster-after.xyz)
list(TRANSFORM mistakes PREPEND ${PROJECT_SOURCE_DIR}/resources/mistakes/)
qt_add_resources(depletion_inspector mistakes PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${mistakes})
depletion_warnings(depletion_inspector)
