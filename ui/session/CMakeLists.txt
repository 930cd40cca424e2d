add_library(depletion_session STATIC
    background.cpp
    continuation.cpp
    example.cpp
    inspection.cpp
    playground_session.cpp
    run_shelf.cpp
    session.cpp
    theory_shelf.cpp
    workspace.cpp)
set_target_properties(depletion_session PROPERTIES AUTOMOC ON)
target_link_libraries(depletion_session PUBLIC depletion_engine Qt6::Core)
qt_add_resources(depletion_session example PREFIX /
    BASE ${PROJECT_SOURCE_DIR}/resources/examples
    FILES ${PROJECT_SOURCE_DIR}/resources/examples/paper-curve/checkpoint.bin)
depletion_warnings(depletion_session)
