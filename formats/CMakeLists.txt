find_package(PNG REQUIRED)
find_package(TIFF REQUIRED)
find_package(ZLIB REQUIRED)

add_layer(formats base image dump)
target_link_libraries(formats PRIVATE PNG::PNG ${CMAKE_DL_LIBS} PUBLIC ZLIB::ZLIB m)

# libtiff is loaded on first use: linking it would slow every start.
library_soname(TIFF_SONAME ${TIFF_LIBRARY_RELEASE})
target_include_directories(formats SYSTEM PRIVATE ${TIFF_INCLUDE_DIRS})
target_compile_definitions(formats PRIVATE TIFF_SONAME="${TIFF_SONAME}")
