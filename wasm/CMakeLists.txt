set(link_options
    -sWASM_BIGINT
    -sALLOW_MEMORY_GROWTH
    -sMAXIMUM_MEMORY=4GB
    -sINITIAL_MEMORY=16MB
    # As deep as a native process's.
    -sTOTAL_STACK=8MB
    -sDYNAMIC_EXECUTION=0
    # Inlining each function that has one caller makes recursive frames too large for a worker's stack.
    -sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=19)

# The runtime and the types stay compiled for speed; the rest gives way to the download.
# Emscripten turns all inlining off at this level, which leaves thousands of tiny functions.
foreach(folder diagnostics syntax equivalence infer check explain compile api cli)
  target_compile_options(parley_${folder} PRIVATE -Oz -finline-functions)
endforeach()
# Without locales and streams, which would double the size of the module.
target_compile_definitions(vformat PRIVATE "FMT_STATIC_THOUSANDS_SEPARATOR=','" FMT_USE_LONG_DOUBLE=0
                           FMT_USE_FLOAT128=0)
target_compile_options(vformat PRIVATE -Oz)

# engine.js and engine.wasm: the Embind module, for pages, workers and Node.
add_executable(engine bindings.cpp)
target_link_libraries(engine PRIVATE parley_api vformat)
target_compile_options(engine PRIVATE -Oz)
target_compile_definitions(engine PRIVATE PARLEY_VERSION="${PROJECT_VERSION}")
target_link_options(engine PRIVATE ${link_options} -Os --bind --no-entry -sMODULARIZE -sEXPORT_ES6
                    -sENVIRONMENT=web,worker -sFILESYSTEM=0 -sEXPORTED_RUNTIME_METHODS=stackSave,stackRestore)

# parley.cjs and parley.wasm: the command, for Node.
set_target_properties(parley PROPERTIES SUFFIX .cjs)
target_link_options(parley PRIVATE ${link_options} -sNODERAWFS -sENVIRONMENT=node -sEXIT_RUNTIME
                    -sWASM_ASYNC_COMPILATION=0 --pre-js=${CMAKE_CURRENT_SOURCE_DIR}/pipes.js)
