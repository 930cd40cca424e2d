find_package(ZLIB REQUIRED)
add_library(fuzzed_readers STATIC readers.cpp)
target_link_libraries(fuzzed_readers PUBLIC depletion_engine PRIVATE ZLIB::ZLIB)

# Only Clang has libFuzzer. Elsewhere its entry is still compiled, for the lint checks.
add_library(fuzzer_entry OBJECT fuzzer.cpp)
target_link_libraries(fuzzer_entry PUBLIC fuzzed_readers)
if(CMAKE_CXX_FLAGS MATCHES fuzzer-no-link)
    add_executable(fuzzer)
    target_link_libraries(fuzzer PRIVATE fuzzer_entry)
    set_target_properties(fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
    target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()
