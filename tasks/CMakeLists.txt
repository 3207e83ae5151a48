certipack_layer(tasks PUBLIC certipack_solvers certipack_proofs PRIVATE ${CMAKE_DL_LIBS})
target_include_directories(certipack_tasks PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
certipack_compile_by_folder(certipack_tasks)

# The audit's page carries these within it.
foreach(asset page.css page.js)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS audit/${asset})
  file(READ audit/${asset} text)
  file(CONFIGURE OUTPUT ${asset}.inc CONTENT "R\"asset(@text@)asset\"" @ONLY)
endforeach()
