# The checker includes nothing else of the project, and links only GMP and MPFR.
certipack_layer(proofs PUBLIC GMP::gmpxx MPFR::mpfr)

add_executable(certipack-check main.cpp)
target_compile_definitions(certipack-check PRIVATE CERTIPACK_VERSION="${PROJECT_VERSION}")
target_link_libraries(certipack-check PRIVATE certipack_proofs)
