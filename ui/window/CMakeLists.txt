add_library(depletion_window STATIC
    appearance.cpp
    comparison_table.cpp
    explorer.cpp
    file_menu.cpp
    inspect_controls.cpp
    main_window.cpp
    plot_stack.cpp
    points_table.cpp
    run_controls.cpp
    run_list.cpp
    status_line.cpp
    views.cpp)
set_target_properties(depletion_window PROPERTIES AUTOMOC ON)
target_link_libraries(depletion_window
    PUBLIC depletion_inspector depletion_session depletion_forms depletion_scene depletion_plots Qt6::Widgets
    PRIVATE depletion_theme)
depletion_warnings(depletion_window)
