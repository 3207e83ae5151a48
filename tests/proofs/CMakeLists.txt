find_package(Python3 REQUIRED COMPONENTS Interpreter)

file(GLOB kinds CONFIGURE_DEPENDS forgeries/*.txt)
foreach(file IN LISTS kinds)
  get_filename_component(kind ${file} NAME_WE)
  add_test(NAME proofs_forged_${kind}
           COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/forgeries.py $<TARGET_FILE:certipack-check> ${kind})
endforeach()
