add_library(depletion_theme STATIC colours.cpp legend.cpp rich_text.cpp widgets.cpp)
target_include_directories(depletion_theme PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(depletion_theme PUBLIC Qt6::Widgets)
depletion_warnings(depletion_theme)
