find_package(PNG REQUIRED)
find_package(TIFF 4.5 REQUIRED)
find_package(ZLIB REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(DEFLATE REQUIRED IMPORTED_TARGET libdeflate)
pkg_check_modules(SERIALPORT REQUIRED IMPORTED_TARGET libserialport)

add_layer(formats base image dump)
target_link_libraries(formats PRIVATE PNG::PNG PkgConfig::DEFLATE PkgConfig::SERIALPORT
                      ${CMAKE_DL_LIBS} PUBLIC ZLIB::ZLIB m)

# libtiff is loaded on first use: linking it would slow every start.
library_soname(TIFF_SONAME ${TIFF_LIBRARY_RELEASE})
target_include_directories(formats SYSTEM PRIVATE ${TIFF_INCLUDE_DIRS})
target_compile_definitions(formats PRIVATE TIFF_SONAME="${TIFF_SONAME}")
