add_library(depletion_session STATIC
    background.cpp
    continuation.cpp
    session.cpp
    workspace.cpp)
set_target_properties(depletion_session PROPERTIES AUTOMOC ON)
target_link_libraries(depletion_session PUBLIC depletion_engine Qt6::Core)
depletion_warnings(depletion_session)
