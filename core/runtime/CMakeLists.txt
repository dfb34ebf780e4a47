parley_module(runtime DEPENDS bytecode diagnostics)

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Each handler of the interpreter keeps its own jump, and values are stored one by one, as they are loaded.
  target_compile_options(parley_runtime PRIVATE -fno-crossjumping -fno-tree-tail-merge -fno-tree-vectorize)
endif()
