add_library(depletion_classroom STATIC
    dial.cpp
    lesson_panel.cpp
    lesson_text.cpp
    page.h
    playground_page.cpp
    playground_plots.cpp
    playground_text.cpp
    reservoir_page.cpp
    theory_panel.cpp)
set_target_properties(depletion_classroom PROPERTIES AUTOMOC ON)
target_link_libraries(depletion_classroom
    PUBLIC depletion_session depletion_scene depletion_plots Qt6::Widgets
    PRIVATE depletion_theme)
depletion_warnings(depletion_classroom)
