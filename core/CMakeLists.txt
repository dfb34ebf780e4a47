# In dependency order: a folder may use only those before it.
set(folders source diagnostics syntax types equivalence check bytecode compile runtime library api cli)
# Types are erased, so these two see nothing of the front end.
set(untyped bytecode runtime)
set(front_end syntax types equivalence check compile)

set(earlier "")
foreach(folder IN LISTS folders)
  set(allowed ${earlier})
  if(folder IN_LIST untyped)
    list(REMOVE_ITEM allowed ${front_end})
  endif()
  parley_restrict_includes(${folder} ${allowed})
  list(APPEND earlier ${folder})
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
