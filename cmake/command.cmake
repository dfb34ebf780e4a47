# How a release of the command is linked. Loading shared libraries would be most of its start-up time.
if(NOT EMSCRIPTEN AND NOT (CMAKE_BUILD_TYPE STREQUAL "Release" AND CMAKE_SYSTEM_NAME STREQUAL "Linux"))
  return()
endif()

add_library(vformat OBJECT cmake/vformat.cpp)
target_link_libraries(vformat PRIVATE fmt::fmt)
target_link_libraries(parley PRIVATE vformat)

if(NOT EMSCRIPTEN)
  include(CheckLinkerFlag)
  check_linker_flag(CXX -static-libstdc++ PARLEY_HAS_STATIC_LIBSTDCXX)
  if(PARLEY_HAS_STATIC_LIBSTDCXX)
    target_link_options(parley PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed,--gc-sections)
  endif()
endif()
