add_library(depletion_lab STATIC
    lab_figures.cpp
    lab_window.cpp
    table_form.cpp)
set_target_properties(depletion_lab PROPERTIES AUTOMOC ON)
target_link_libraries(depletion_lab PUBLIC depletion_session depletion_plots Qt6::Widgets PRIVATE depletion_theme)
depletion_warnings(depletion_lab)
