find_program(PASMO pasmo REQUIRED)
file(GLOB assembly CONFIGURE_DEPENDS *.asm *.inc)

add_layer(agent .)
target_link_libraries(agent PUBLIC capture)

# assemble(SYMBOL DISK ORIGIN DATA)
function(assemble symbol disk origin data)
    set(binary ${CMAKE_CURRENT_BINARY_DIR}/${symbol}.bin)
    add_custom_command(
        OUTPUT ${binary}
        COMMAND ${PASMO} --equ DISK=${disk} --equ ORIGIN=${origin} --equ DATA=${data}
                agent.asm ${binary}
        DEPENDS ${assembly}
        WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
        VERBATIM)
    embed_file(agent ${symbol} ${binary})
endfunction()

# Moving the code or the work area up a page shows image.c which bytes to relocate.
foreach(program IN ITEMS line disk)
    string(COMPARE EQUAL ${program} disk is_disk)
    assemble(agent_${program}_code ${is_disk} 0 0)
    assemble(agent_${program}_origin_moved ${is_disk} 256 0)
    assemble(agent_${program}_data_moved ${is_disk} 0 256)
endforeach()
