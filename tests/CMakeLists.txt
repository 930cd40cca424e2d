find_package(Qt6 6.4 REQUIRED COMPONENTS Test)

if(CMAKE_CXX_FLAGS MATCHES -fsanitize)
    add_compile_definitions(SANITIZED)
    # Mesa leaks a few bytes, which can be told from ours only if it is still loaded at the end.
    find_file(SOFTWARE_DRIVER swrast_dri.so PATHS /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/dri)
endif()

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
file(MAKE_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
add_custom_target(regular_tests)

# In seconds. An emulated processor is some twenty times slower.
set(regular_limit 1800)
if(NOT CMAKE_SYSTEM_PROCESSOR STREQUAL CMAKE_HOST_SYSTEM_PROCESSOR)
    set(regular_limit 7200)
endif()

add_library(suite_main STATIC support/suite.cpp)
target_include_directories(suite_main PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(suite_main PUBLIC Qt6::Test)

# depletion_test_program(NAME LIBRARY...) starts a program that holds the suites added after it in this folder.
macro(depletion_test_program name)
    set(test_program ${name})
    add_executable(${name})
    set_target_properties(${name} PROPERTIES AUTOMOC ON)
    target_link_libraries(${name} PRIVATE suite_main ${ARGN})
    depletion_windows_resources(${name})
    add_dependencies(regular_tests ${name})
endmacro()

# depletion_test(SOURCE [NAME name] [SLOW] [SCREEN WxH] [COST seconds] [ENVIRONMENT ...] [FUNCTIONS ...]) adds a suite,
# which a link with the name of its source starts. With another NAME it is a second test of that suite.
# SLOW tests run only under `packaging/test.sh --slow`. With SCREEN a test gets an X server of its own: VTK needs
# OpenGL, which Qt's offscreen platform lacks, and a user's desktop would take the focus away. The costliest start first.
# A regular test has the label of its folder, and with a COST also `costly`.
function(depletion_test source)
    cmake_parse_arguments(PARSE_ARGV 1 TEST "SLOW" "NAME;SCREEN;COST" "ENVIRONMENT;FUNCTIONS")
    cmake_path(GET source STEM name)
    set(command ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${name}${CMAKE_EXECUTABLE_SUFFIX})
    if(TEST_NAME)
        set(name ${TEST_NAME})
    else()
        target_sources(${test_program} PRIVATE ${source})
        file(CREATE_LINK ${test_program}${CMAKE_EXECUTABLE_SUFFIX} ${command} SYMBOLIC)
    endif()
    if(TEST_SCREEN)
        list(PREPEND command ${PROJECT_SOURCE_DIR}/tests/with_screen.sh ${TEST_SCREEN})
        if(SOFTWARE_DRIVER)
            list(APPEND TEST_ENVIRONMENT LD_PRELOAD=${SOFTWARE_DRIVER})
        endif()
    endif()
    add_test(NAME ${name} COMMAND ${CMAKE_CROSSCOMPILING_EMULATOR} ${command} ${TEST_FUNCTIONS})
    # Qt Test's own limit of five minutes a function gives way to CTest's.
    set_property(TEST ${name} PROPERTY ENVIRONMENT QTEST_FUNCTION_TIMEOUT=14400000 ${TEST_ENVIRONMENT})
    set_property(TEST ${name} PROPERTY COST ${TEST_COST})
    if(TEST_SLOW)
        set_tests_properties(${name} PROPERTIES LABELS slow TIMEOUT 28800)
    else()
        cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME labels)
        if(TEST_COST)
            list(APPEND labels costly)
        endif()
        set_tests_properties(${name} PROPERTIES LABELS "${labels}" TIMEOUT ${regular_limit})
    endif()
endfunction()

add_subdirectory(fuzz)
add_subdirectory(engine)
add_subdirectory(cli)
add_subdirectory(benchmarks)
# These drive the window through X.
if(DEPLETION_WINDOW AND LINUX)
    add_subdirectory(ui)
    add_subdirectory(desktop)
endif()
