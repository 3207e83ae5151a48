# One library for a top-level folder. A layer sees its own headers and those of the layers that it links, and no
# others, so an include against the layering does not compile.
function(certipack_layer folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(certipack_${folder} STATIC ${sources})
  set(view ${PROJECT_BINARY_DIR}/layers/${folder})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${view}/${folder} SYMBOLIC)
  target_include_directories(certipack_${folder} PUBLIC ${view})
  target_link_libraries(certipack_${folder} ${ARGN})
  certipack_precompile(certipack_${folder})
endfunction()
