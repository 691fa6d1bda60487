add_layer(capture .)
target_link_libraries(capture PUBLIC boards)
