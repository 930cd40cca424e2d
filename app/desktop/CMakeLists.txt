add_executable(depletion-lab launch.cpp main.cpp)
target_link_libraries(depletion-lab PRIVATE depletion_window depletion_files depletion_options)
depletion_warnings(depletion-lab)
depletion_program(depletion-lab)
