add_subdirectory(boards)
add_subdirectory(capture)
add_subdirectory(agent)
add_subdirectory(cli)
