find_path(CLI11_INCLUDE_DIR CLI/CLI.hpp REQUIRED)

certipack_layer(cli PUBLIC certipack_tasks)
target_include_directories(certipack_cli SYSTEM PRIVATE ${CLI11_INCLUDE_DIR})
target_include_directories(certipack_cli PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(certipack_cli PRIVATE CERTIPACK_VERSION="${PROJECT_VERSION}")
certipack_compile_by_folder(certipack_cli ${CMAKE_CURRENT_SOURCE_DIR}/arguments.cpp)
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_OPTIONS -O1 SKIP_PRECOMPILE_HEADERS ON)

file(GLOB commands CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/commands commands/*.cpp)
list(TRANSFORM commands REPLACE "(.*)\\.cpp" "CERTIPACK_COMMAND(\\1)")
list(JOIN commands "\n" commands)
file(CONFIGURE OUTPUT command_list.inc CONTENT "${commands}\n")

add_executable(certipack main.cpp)
target_link_libraries(certipack PRIVATE certipack_cli)

add_executable(certipack-manual manual/main.cpp)
target_link_libraries(certipack-manual PRIVATE certipack_cli)
add_custom_command(OUTPUT certipack.1 certipack.bash _certipack certipack.fish
                   COMMAND certipack-manual ${CMAKE_CURRENT_BINARY_DIR} DEPENDS certipack-manual)
add_custom_target(manual ALL DEPENDS certipack.1)
