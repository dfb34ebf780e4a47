cmake_minimum_required(VERSION 3.20)
project(Parley VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

option(PARLEY_TESTS "Build the Google Test suites" ON)

include(cmake/modules.cmake)
add_subdirectory(core)
if(PARLEY_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
