if(NOT EMSCRIPTEN)
  find_package(fmt REQUIRED)
  find_package(nlohmann_json REQUIRED)
  find_package(CLI11 REQUIRED)
  return()
endif()

# Emscripten uses the host's copies of these libraries as headers alone. It sees them through links in a
# folder of their own, because /usr/include also holds the host's C library.
set(headers ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${headers})

function(parley_host_headers target folder header)
  find_path(${folder}_PARENT ${folder}/${header} REQUIRED NO_CMAKE_FIND_ROOT_PATH
            PATHS /usr/local/include /usr/include /opt/homebrew/include)
  file(CREATE_LINK ${${folder}_PARENT}/${folder} ${headers}/${folder} SYMBOLIC)
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE ${headers})
endfunction()

parley_host_headers(fmt::fmt fmt format.h)
parley_host_headers(nlohmann_json::nlohmann_json nlohmann json.hpp)
parley_host_headers(CLI11::CLI11 CLI CLI.hpp)
target_compile_definitions(nlohmann_json::nlohmann_json INTERFACE JSON_NO_IO)
