add_library(depletion_forms STATIC
    derived_text.cpp
    field.cpp
    method_boxes.cpp
    settings_form.cpp)
set_target_properties(depletion_forms PROPERTIES AUTOMOC ON)
target_link_libraries(depletion_forms PUBLIC depletion_engine Qt6::Widgets PRIVATE depletion_theme)
depletion_warnings(depletion_forms)
