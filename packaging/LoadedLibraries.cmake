# Run by cpack: dpkg-shlibdeps cannot see the libraries that are loaded on first use, so this asks
# dpkg which packages hold them.
if(CPACK_GENERATOR STREQUAL "DEB")
    foreach(library IN LISTS CPACK_LOADED_LIBRARIES)
        get_filename_component(library ${library} REALPATH)
        execute_process(COMMAND dpkg-query --search ${library} OUTPUT_VARIABLE owner ERROR_QUIET)
        if(NOT owner MATCHES "^([^:]+):")
            message(FATAL_ERROR "No Debian package holds ${library}, which hardcopy loads")
        endif()
        list(APPEND owners ${CMAKE_MATCH_1})
    endforeach()
    list(JOIN owners ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
endif()
