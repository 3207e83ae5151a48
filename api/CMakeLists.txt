# The one library that is installed. It holds the layers below, and exports only what its header declares.
add_library(certipack_library SHARED functions.cpp input.cpp result.cpp)
add_library(certipack::certipack ALIAS certipack_library)
set_target_properties(certipack_library PROPERTIES
  OUTPUT_NAME certipack
  EXPORT_NAME certipack
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_include_directories(certipack_library PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_compile_features(certipack_library PUBLIC cxx_std_17)
target_compile_definitions(certipack_library PRIVATE CERTIPACK_VERSION="${PROJECT_VERSION}")
target_link_libraries(certipack_library PRIVATE certipack_tasks)
target_link_options(certipack_library PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map
                                              LINKER:--no-undefined)
