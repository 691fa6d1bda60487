add_layer(printers .)
target_link_libraries(printers PUBLIC formats)
