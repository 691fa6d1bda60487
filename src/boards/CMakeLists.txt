add_layer(boards . upd7220 ef9366 k7029)
target_include_directories(boards PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(boards PUBLIC formats)
embed_file(boards k7029_font ${CMAKE_CURRENT_SOURCE_DIR}/k7029/font.txt)
