cmake_minimum_required(VERSION 3.25)
# VTK's package needs C as well.
project(DepletionLab VERSION 0.1.0 LANGUAGES C CXX)

option(DEPLETION_WINDOW "Build the desktop app (needs Qt, VTK and QCustomPlot)" ON)
option(DEPLETION_TESTS "Build the tests and benchmarks (needs Qt Test)" ${DEPLETION_WINDOW})
option(DEPLETION_WERROR "Treat compiler warnings in app/, engine/ and ui/ as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CXX_FLAGS MATCHES "(^| )-O")
    set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# Daily work gains from ccache, where it is installed. PCG's header names the time of day, for a seed that we do not use.
find_program(CCACHE ccache)
if(CCACHE AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=time_macros ${CCACHE})
endif()

# A fused multiply-add rounds differently, and then instruction sets would disagree about an overlap.
add_compile_options(-ffp-contract=off)
if(MINGW)
    # GCC does not align Windows' stack for AVX (its bug 54412). A unity build has more sections than a plain object holds.
    add_compile_options(-Wa,-muse-unaligned-vector-move -Wa,-mbig-obj)
    add_compile_definitions(U_STATIC_IMPLEMENTATION CMARK_GFM_STATIC_DEFINE)
endif()

# For every target built from app/, engine/ or ui/.
function(depletion_warnings target)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion)
    set_target_properties(${target} PROPERTIES COMPILE_WARNING_AS_ERROR ${DEPLETION_WERROR})
endfunction()

# In a unity build, the sources of each top folder of this target compile as one.
function(depletion_unite_by_folder target)
    get_target_property(sources ${target} SOURCES)
    foreach(source ${sources})
        cmake_path(ABSOLUTE_PATH source NORMALIZE OUTPUT_VARIABLE path)
        cmake_path(RELATIVE_PATH path)
        string(REGEX MATCH "[a-z]+" folder ${path})
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
endfunction()

include(packaging/install.cmake)

add_subdirectory(engine)
add_subdirectory(app/cli)
if(DEPLETION_WINDOW)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets PrintSupport Svg)
    add_subdirectory(ui)
    add_subdirectory(app/desktop)
endif()
if(DEPLETION_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
