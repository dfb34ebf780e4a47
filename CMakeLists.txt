cmake_minimum_required(VERSION 3.20)

# package.json holds the version for every form of Parley.
file(READ ${CMAKE_CURRENT_SOURCE_DIR}/package.json manifest)
string(JSON version GET "${manifest}" version)
project(Parley VERSION ${version} LANGUAGES CXX)

option(PARLEY_TESTS "Build the Google Test suites" ON)
option(PARLEY_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(PARLEY_WERROR "Treat warnings as errors" OFF)

include(GNUInstallDirs)
include(cmake/settings.cmake)
include(cmake/libraries.cmake)
include(cmake/modules.cmake)
add_subdirectory(core)

if(EMSCRIPTEN)
  add_subdirectory(wasm)
else()
  include(cmake/install.cmake)
  if(PARLEY_TESTS)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()
