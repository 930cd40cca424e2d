add_library(depletion_window STATIC
    appearance.cpp
    comparison_table.cpp
    data_exports.cpp
    explorer.cpp
    export_menu.cpp
    file_menu.cpp
    help_menu.cpp
    inspect_controls.cpp
    lesson_menu.cpp
    lesson_runner.cpp
    main_window.cpp
    pages.cpp
    plot_chooser.cpp
    plot_stack.cpp
    points_table.cpp
    presentation.cpp
    result_tabs.cpp
    run_controls.cpp
    run_list.cpp
    run_page.cpp
    status_line.cpp
    views.cpp
    window_layout.cpp)
set_target_properties(depletion_window PROPERTIES AUTOMOC ON)
target_link_libraries(depletion_window
    PUBLIC depletion_classroom depletion_export depletion_lab depletion_inspector
           depletion_session depletion_forms depletion_scene depletion_plots Qt6::Widgets
    PRIVATE depletion_files depletion_help depletion_theme)
depletion_warnings(depletion_window)
