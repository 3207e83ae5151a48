file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(certipack-differential ${sources} ../support/lattice.cpp ../support/packings.cpp)
target_include_directories(certipack-differential PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(certipack-differential PRIVATE certipack_certify certipack_proofs)
certipack_precompile(certipack-differential)

add_test(NAME differential COMMAND certipack-differential)
