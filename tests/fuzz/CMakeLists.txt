# Every NAME.c here is a fuzz target (see fuzz.h). With our own driver it is the quick test
# fuzz.NAME; with HARDCOPY_FUZZ it is also the libFuzzer program libfuzzer.NAME.
add_library(fuzz_driver OBJECT driver/driver.c)

file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.c)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(fuzz.${name} ${source})
    target_link_libraries(fuzz.${name} PRIVATE fuzz_driver test_support)
    add_test(NAME fuzz.${name} COMMAND fuzz.${name})
    set_tests_properties(fuzz.${name} PROPERTIES TIMEOUT 900)
    if(HARDCOPY_FUZZ)
        add_executable(libfuzzer.${name} ${source})
        target_link_libraries(libfuzzer.${name} PRIVATE test_support)
        target_link_options(libfuzzer.${name} PRIVATE -fsanitize=fuzzer)
    endif()
endforeach()
