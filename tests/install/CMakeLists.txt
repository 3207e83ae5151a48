add_test(NAME install_prefix COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/prefix ${PROJECT_BINARY_DIR})
add_test(NAME install_checker_alone COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/checker-alone ${CMAKE_CXX_COMPILER})
