find_package(Boost 1.71 REQUIRED COMPONENTS unit_test_framework)

file(GLOB_RECURSE suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_executable(certipack-tests ${suites} ${support})
target_include_directories(certipack-tests PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(certipack-tests PRIVATE certipack_cli CGAL::headers Boost::unit_test_framework)
target_compile_definitions(certipack-tests PRIVATE BOOST_TEST_DYN_LINK)
set_source_files_properties(support/programs.cpp PROPERTIES COMPILE_DEFINITIONS
  "CERTIPACK_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";CERTIPACK_BUILD_DIR=\"${PROJECT_BINARY_DIR}\"")
# The tests spend their time in the libraries; optimising their own code would triple the build for nothing.
target_compile_options(certipack-tests PRIVATE -O0)
certipack_precompile(certipack-tests <boost/test/unit_test.hpp>)
set_source_files_properties(support/main.cpp support/programs.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
add_dependencies(certipack-tests certipack certipack-check)

# tests/core/json_test.cpp holds the suite core_json.
foreach(file IN LISTS suites)
  string(REGEX REPLACE "_test\\.cpp$" "" suite ${file})
  string(REPLACE "/" "_" suite ${suite})
  add_test(NAME ${suite} COMMAND certipack-tests --run_test=${suite})
endforeach()

find_program(CHROMIUM NAMES chromium chromium-browser google-chrome)
find_package(Python3 COMPONENTS Interpreter)
if(CHROMIUM AND Python3_FOUND)
  add_test(NAME browser COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/browser/audit_page.py
                                $<TARGET_FILE:certipack> ${CHROMIUM})
else()
  message(WARNING "The audit's page is not tested: that needs Chromium and Python.")
endif()

file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
list(TRANSFORM folders REPLACE "/.*" "")
if(NOT CERTIPACK_BENCHMARKS)
  list(REMOVE_ITEM folders bench)
endif()
foreach(folder IN LISTS folders)
  add_subdirectory(${folder})
endforeach()
