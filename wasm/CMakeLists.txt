# Inlining each function that has one caller makes recursive frames too large for a worker's stack.
set(inlining --one-caller-inline-max-function-size=19)
set(link_options
    -sWASM_BIGINT
    -sALLOW_MEMORY_GROWTH
    -sMAXIMUM_MEMORY=4GB
    -sINITIAL_MEMORY=16MB
    # As deep as a native process's.
    -sTOTAL_STACK=8MB
    -sDYNAMIC_EXECUTION=0
    -sBINARYEN_EXTRA_PASSES=${inlining})

# What a running program spends its time in stays compiled for speed; the rest gives way to the download.
# Emscripten turns all inlining off at this level, which leaves thousands of tiny functions.
set(small -Oz -finline-functions "SHELL:-mllvm -inline-threshold=5")
foreach(folder source diagnostics syntax types equivalence infer check explain library bytecode compile api cli)
  target_compile_options(parley_${folder} PRIVATE ${small})
endforeach()
# The parser throws nothing. Should memory run out under it, its lists are lost along with the call.
target_compile_options(parley_syntax PRIVATE -fignore-exceptions)
get_target_property(hot parley_runtime SOURCES)
set(cold ${hot})
set(hot_files "/(interpreter|uneven_calls|channels|heap|memory|scheduler)\\.cpp$")
list(FILTER hot INCLUDE REGEX ${hot_files})
list(FILTER cold EXCLUDE REGEX ${hot_files})
add_library(cold_runtime OBJECT ${cold})
target_link_libraries(cold_runtime PRIVATE parley_bytecode parley_diagnostics)
target_compile_options(cold_runtime PRIVATE ${small})
set_property(TARGET parley_runtime PROPERTY SOURCES ${hot} $<TARGET_OBJECTS:cold_runtime>)
# Without locales and streams, which would double the size of the module.
target_compile_definitions(vformat PRIVATE "FMT_STATIC_THOUSANDS_SEPARATOR=','" FMT_USE_LONG_DOUBLE=0
                           FMT_USE_FLOAT128=0)
target_compile_options(vformat PRIVATE ${small})

# engine.js and engine.wasm: the Embind module, for pages, workers and Node.
# Its floating-point functions are JavaScript's, as the tables of the C library's do not compress.
# Linking with -Oz would bring a memcpy that copies byte by byte.
add_executable(engine bindings.cpp parse_float.cpp plain_format.cpp small_blocks.cpp)
target_link_libraries(engine PRIVATE parley_api vformat)
target_compile_options(engine PRIVATE ${small})
target_compile_definitions(engine PRIVATE PARLEY_VERSION="${PROJECT_VERSION}")
target_link_options(engine PRIVATE ${link_options} -Os --bind --no-entry -sJS_MATH LINKER:--wrap=strtod
                    -sBINARYEN_EXTRA_PASSES=${inlining},--traps-never-happen,--merge-similar-functions,-Oz,-Oz
                    -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web,worker -sFILESYSTEM=0
                    -sEXPORTED_RUNTIME_METHODS=stackSave,stackRestore)
find_program(NODE node REQUIRED NO_CMAKE_FIND_ROOT_PATH)
add_custom_command(TARGET engine POST_BUILD VERBATIM
                   COMMAND ${NODE} ${CMAKE_CURRENT_SOURCE_DIR}/sort-functions.mjs ${PROJECT_BINARY_DIR}/engine.wasm)

# parley.cjs and parley.wasm: the command, for Node.
set_target_properties(parley PROPERTIES SUFFIX .cjs)
target_link_options(parley PRIVATE ${link_options} -sNODERAWFS -sENVIRONMENT=node -sEXIT_RUNTIME
                    -sWASM_ASYNC_COMPILATION=0 --pre-js=${CMAKE_CURRENT_SOURCE_DIR}/pipes.js)
