# In dependency order: a folder may use only those before it.
set(folders source diagnostics library syntax types equivalence infer check explain bytecode compile runtime api cli)
# Types are erased, so these two see nothing of the front end.
set(untyped bytecode runtime)
set(front_end library syntax types equivalence infer check explain compile)
# The rules record faults as data, so these see nothing of messages.
set(wordless infer check compile)

set(earlier "")
foreach(folder IN LISTS folders)
  set(allowed ${earlier})
  if(folder IN_LIST untyped)
    list(REMOVE_ITEM allowed ${front_end})
  elseif(folder IN_LIST wordless)
    list(REMOVE_ITEM allowed diagnostics explain)
  endif()
  parley_restrict_includes(${folder} ${allowed})
  list(APPEND earlier ${folder})
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
