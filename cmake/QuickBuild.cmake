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
# core/, certify/ or proofs/.
function(certipack_compile_by_folder target)
  if(NOT CERTIPACK_QUICK_BUILD)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  # A local name may repeat a constant of another file.
  target_compile_options(${target} PRIVATE -Wno-shadow $<$<CXX_COMPILER_ID:GNU>:-Wshadow=local>)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
