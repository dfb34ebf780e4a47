set(link_options
    -sWASM_BIGINT
    -sALLOW_MEMORY_GROWTH
    -sMAXIMUM_MEMORY=4GB
    -sINITIAL_MEMORY=16MB
    # As deep as a native process's.
    -sTOTAL_STACK=8MB
    -sDYNAMIC_EXECUTION=0)

# The interpreter is compiled for speed, and what runs only once in a while for size.
foreach(folder diagnostics api cli)
  if(TARGET parley_${folder})
    target_compile_options(parley_${folder} PRIVATE -Os)
  endif()
endforeach()

# engine.js and engine.wasm: the Embind module, for pages, workers and Node.
add_executable(engine bindings.cpp)
target_link_libraries(engine PRIVATE parley_api nlohmann_json::nlohmann_json)
target_compile_options(engine PRIVATE -Os)
target_compile_definitions(engine PRIVATE PARLEY_VERSION="${PROJECT_VERSION}")
target_link_options(engine PRIVATE ${link_options} --bind --no-entry -sMODULARIZE -sEXPORT_ES6
                    -sENVIRONMENT=web,worker -sFILESYSTEM=0)

# parley.cjs and parley.wasm: the command, for Node.
set_target_properties(parley PROPERTIES SUFFIX .cjs)
target_link_options(parley PRIVATE ${link_options} -sNODERAWFS -sENVIRONMENT=node -sEXIT_RUNTIME
                    -sWASM_ASYNC_COMPILATION=0)
