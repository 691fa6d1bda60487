find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# libz80ex is under the GPL: only tests and their tools link it.
find_library(Z80EX z80ex REQUIRED)

add_layer(test_support support sim)
target_link_libraries(test_support PUBLIC cli PkgConfig::CMOCKA ${Z80EX})
target_compile_definitions(test_support PUBLIC SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                               BUILD_DIR="${PROJECT_BINARY_DIR}")

# Every tools/NAME.c is a program for the tests, the demo and the benchmarks.
file(GLOB tools CONFIGURE_DEPENDS tools/*.c)
add_custom_target(tools)
foreach(source IN LISTS tools)
    cmake_path(GET source STEM name)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE test_support)
    add_dependencies(tools ${name})
endforeach()

# Every FOLDER/test_NAME.c is a cmocka program, and the test FOLDER.NAME.
file(GLOB programs CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.c)
foreach(source IN LISTS programs)
    string(REGEX REPLACE "^(.*)/test_(.*)\\.c$" "\\1.\\2" name ${source})
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE test_support)
    add_dependencies(${name} hardcopy tools)
    add_test(NAME ${name} COMMAND ${name})
    set_tests_properties(${name} PROPERTIES TIMEOUT 900)
endforeach()

add_subdirectory(fuzz)
