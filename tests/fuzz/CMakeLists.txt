# Built by scripts/fuzz, with clang.
foreach(target parser checker equivalence runner)
  add_executable(fuzz_${target} ${target}.cpp)
  target_include_directories(fuzz_${target} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(fuzz_${target} PRIVATE parley_api)
  target_link_options(fuzz_${target} PRIVATE -fsanitize=fuzzer)
endforeach()
