add_library(printers INTERFACE)
target_link_libraries(printers INTERFACE formats)
