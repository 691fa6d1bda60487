find_package(Threads REQUIRED)

add_layer(cli . commands)
target_link_libraries(cli PUBLIC agent capture boards printers formats Threads::Threads)

add_executable(hardcopy ../main.c)
target_link_libraries(hardcopy PRIVATE cli)
