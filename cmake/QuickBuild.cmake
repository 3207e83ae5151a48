# Most of a build goes to the standard library's templates, read and compiled again for each file.

# Further arguments are more headers.
function(certipack_precompile target)
  if(CERTIPACK_QUICK_BUILD)
    target_precompile_headers(${target} PRIVATE <algorithm> <atomic> <chrono> <cmath> <functional> <gmpxx.h> <map>
      <memory> <mutex> <numeric> <optional> <ranges> <set> <span> <string> <unordered_map> <variant> <vector> ${ARGN})
    # A header that ccache hands back is older than its sources.
    target_compile_options(${target} PRIVATE "$<$<CXX_COMPILER_ID:Clang>:SHELL:-Xclang -fno-pch-timestamp>")
  endif()
endfunction()

# The files of a folder then see each other's private names, which could change what a call means. So this is not for
# core/, certify/ or proofs/. Further arguments are files to leave alone.
# CMake's own unity files hold absolute paths, so ccache could not share them between checkouts.
function(certipack_compile_by_folder target)
  if(NOT CERTIPACK_QUICK_BUILD)
    return()
  endif()
  get_target_property(sources ${target} SOURCES)
  list(REMOVE_ITEM sources ${ARGN} "")
  set_source_files_properties(${sources} PROPERTIES HEADER_FILE_ONLY ON)
  set(groups "")
  foreach(source IN LISTS sources)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    cmake_path(GET source PARENT_PATH folder)
    string(MAKE_C_IDENTIFIER ${folder} group)
    list(APPEND groups ${group})
    string(APPEND text_of_${group} "#include \"${source}\"\n")
  endforeach()
  list(REMOVE_DUPLICATES groups)
  foreach(group IN LISTS groups)
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/joined/${group}.cpp CONTENT "${text_of_${group}}")
    target_sources(${target} PRIVATE ${PROJECT_BINARY_DIR}/joined/${group}.cpp)
  endforeach()
  # A local name may repeat a constant of another file, and GCC takes an included file for a header.
  target_compile_options(${target} PRIVATE -Wno-shadow "$<$<CXX_COMPILER_ID:GNU>:-Wshadow=local;-Wno-subobject-linkage>")
endfunction()
