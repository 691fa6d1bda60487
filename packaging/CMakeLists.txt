# What is installed: the program, its manual pages, its bash completion and its documents.
include(GNUInstallDirs)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

add_executable(describe describe.c choices.c completion.c manual.c)
target_link_libraries(describe PRIVATE cli)
target_compile_definitions(describe PRIVATE DOCUMENT_FOLDER="${CMAKE_INSTALL_DOCDIR}")
embed_file(describe completion_logic ${CMAKE_CURRENT_SOURCE_DIR}/completion.bash)

set(completion ${CMAKE_CURRENT_BINARY_DIR}/hardcopy.bash)
add_custom_command(OUTPUT ${completion} COMMAND describe completion ${completion} DEPENDS describe)

find_program(SCDOC scdoc)
if(SCDOC)
    file(GLOB commands CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/cli/commands/*.c)
    list(TRANSFORM commands REPLACE ".*/(.*)\\.c$" "hardcopy-\\1")
    foreach(page IN ITEMS hardcopy ${commands})
        add_custom_command(
            OUTPUT ${page}.1
            BYPRODUCTS ${page}.scd
            COMMAND describe ${page} ${page}.scd
            COMMAND ${SCDOC} < ${page}.scd > ${page}.1
            DEPENDS describe)
        list(APPEND pages ${CMAKE_CURRENT_BINARY_DIR}/${page}.1)
    endforeach()
    install(FILES ${pages} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
else()
    message(STATUS "Building without manual pages: scdoc is missing")
endif()
add_custom_target(documents ALL DEPENDS ${completion} ${pages})

install(TARGETS hardcopy)
install(FILES ${completion} DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME hardcopy)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)

include(Debian.cmake)
