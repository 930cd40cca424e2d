add_library(depletion_files STATIC saving.cpp)
target_include_directories(depletion_files PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(depletion_files PUBLIC Qt6::Widgets PRIVATE depletion_engine)
depletion_warnings(depletion_files)
