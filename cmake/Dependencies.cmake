# GMP, MPFR, CaDiCaL and FLINT 2 ship no CMake package, and CGAL's own changes the flags of the whole project.
function(certipack_import target header)
  string(MAKE_C_IDENTIFIER ${target} name)
  find_path(${name}_INCLUDE_DIR ${header})
  if(NOT ${name}_INCLUDE_DIR)
    message(FATAL_ERROR "The header ${header} is missing. On Debian or Ubuntu:\n  apt install libcgal-dev libflint-dev "
                        "libflint-arb-dev libglpk-dev libcadical-dev libcli11-dev libpugixml-dev\n"
                        "With FLINT 3, leave out libflint-arb-dev.")
  endif()
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE ${${name}_INCLUDE_DIR})
  foreach(library IN LISTS ARGN)
    find_library(${library}_LIBRARY ${library} REQUIRED)
    target_link_libraries(${target} INTERFACE ${${library}_LIBRARY})
  endforeach()
endfunction()

certipack_import(GMP::gmpxx gmpxx.h gmpxx gmp)
certipack_import(MPFR::mpfr mpfr.h mpfr)
certipack_import(FLINT::flint flint/flint.h flint)
certipack_import(GLPK::glpk glpk.h glpk)
certipack_import(CaDiCaL::cadical cadical.hpp cadical)
certipack_import(CGAL::headers CGAL/version.h mpfr gmp)

# Before FLINT 3, Arb is a library of its own.
if(NOT EXISTS ${FLINT__flint_INCLUDE_DIR}/flint/arb.h)
  find_library(arb_LIBRARY NAMES flint-arb arb REQUIRED)
  target_link_libraries(FLINT::flint INTERFACE ${arb_LIBRARY})
endif()

find_package(Threads REQUIRED)
find_package(pugixml REQUIRED)
