cmake_minimum_required(VERSION 3.20)
project(certipack VERSION 0.2.0 DESCRIPTION "Proves geometric packings right or wrong" LANGUAGES CXX)

# The tests are built wherever their library is, so that the programs alone need no more than they use.
find_package(Boost 1.71 QUIET COMPONENTS unit_test_framework)
option(CERTIPACK_TESTS "Build the test suites" ${Boost_FOUND})
option(CERTIPACK_BENCHMARKS "Build the baseline that the benchmarks compare with" OFF)
option(CERTIPACK_PYTHON "Build the Python module" OFF)
option(CERTIPACK_QUICK_BUILD "Precompile headers, and compile the solvers a folder at a time" ON)
option(CERTIPACK_WERROR "Treat warnings as errors" OFF)

include(cmake/Settings.cmake)
include(cmake/Dependencies.cmake)
include(cmake/QuickBuild.cmake)
include(cmake/Layer.cmake)

add_subdirectory(proofs)

certipack_layer(core PUBLIC GMP::gmpxx MPFR::mpfr FLINT::flint Threads::Threads PRIVATE CGAL::headers pugixml::pugixml)
# We use none of CGAL's intervals. Their self-test would run as the library loads, and abort under Valgrind.
set_source_files_properties(core/geometry/triangulation.cpp PROPERTIES COMPILE_DEFINITIONS CGAL_DISABLE_ROUNDING_MATH_CHECK)
certipack_layer(certify PUBLIC certipack_core PRIVATE CaDiCaL::cadical)
certipack_layer(solvers PUBLIC certipack_certify PRIVATE GLPK::glpk)
certipack_compile_by_folder(certipack_solvers)
add_subdirectory(tasks)
add_subdirectory(cli)
if(NOT SKBUILD)
  add_subdirectory(api)
endif()
if(CERTIPACK_PYTHON)
  add_subdirectory(python)
endif()
include(cmake/Install.cmake)

if(CERTIPACK_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
