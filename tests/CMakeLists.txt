find_package(Qt6 6.4 REQUIRED COMPONENTS Test)

add_custom_target(regular_tests)

# depletion_test(SOURCE [NAME name] [SLOW] [WINDOW] LIBRARIES ...) builds one Qt Test program, by default named after
# its source.
# SLOW tests run only under `packaging/test.sh --slow`. WINDOW tests get an X server of their own: VTK needs OpenGL,
# which Qt's offscreen platform lacks, and a user's desktop would take the focus away.
function(depletion_test source)
    cmake_parse_arguments(PARSE_ARGV 1 TEST "SLOW;WINDOW" "NAME" "LIBRARIES")
    cmake_path(GET source STEM name)
    if(TEST_NAME)
        set(name ${TEST_NAME})
    endif()
    add_executable(${name} ${source})
    set_target_properties(${name} PROPERTIES AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
    target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR})
    target_link_libraries(${name} PRIVATE Qt6::Test ${TEST_LIBRARIES})
    if(TEST_WINDOW)
        add_test(NAME ${name} COMMAND xvfb-run --auto-servernum "--server-args=-screen 0 1920x1200x24" $<TARGET_FILE:${name}>)
        set_tests_properties(${name} PROPERTIES ENVIRONMENT QT_QPA_PLATFORM=xcb RESOURCE_LOCK display)
        if(SOFTWARE_DRIVER)
            set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT LD_PRELOAD=${SOFTWARE_DRIVER})
        endif()
    else()
        add_test(NAME ${name} COMMAND ${name})
    endif()
    # Qt Test's own limit of five minutes a function gives way to CTest's.
    set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT QTEST_FUNCTION_TIMEOUT=14400000)
    if(TEST_SLOW)
        set_tests_properties(${name} PROPERTIES LABELS slow TIMEOUT 14400)
    else()
        set_tests_properties(${name} PROPERTIES TIMEOUT 1800)
        add_dependencies(regular_tests ${name})
    endif()
endfunction()

if(CMAKE_CXX_FLAGS MATCHES -fsanitize)
    add_compile_definitions(SANITIZED)
    # Mesa leaks a few bytes, which can be told from ours only if it is still loaded at the end.
    find_file(SOFTWARE_DRIVER swrast_dri.so PATHS /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/dri)
endif()

add_subdirectory(engine)
add_subdirectory(cli)
add_subdirectory(fuzz)
add_subdirectory(benchmarks)
if(DEPLETION_WINDOW)
    add_subdirectory(ui)
endif()
