# In dependency order: a folder may use only those before it.
foreach(folder source diagnostics syntax types equivalence check bytecode compile runtime library api cli)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
