# A program of its own, which sees only what the library exports.
add_executable(certipack-api-tests public_interface.cpp)
target_link_libraries(certipack-api-tests PRIVATE certipack::certipack Boost::unit_test_framework Threads::Threads)
target_compile_definitions(certipack-api-tests PRIVATE BOOST_TEST_DYN_LINK EXAMPLES="${PROJECT_SOURCE_DIR}/examples/")
target_compile_options(certipack-api-tests PRIVATE -O0)
add_test(NAME api COMMAND certipack-api-tests)

# tests/install builds the example outside the tree. Here it gets the project's warnings and checks of style.
add_library(example-judge OBJECT EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/examples/cpp/judge.cpp)
target_link_libraries(example-judge PRIVATE certipack::certipack)
