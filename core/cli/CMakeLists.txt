if(NOT TARGET parley_api)
  return()
endif()
parley_module(cli DEPENDS api)
target_link_libraries(parley_cli PRIVATE CLI11::CLI11)
target_compile_definitions(parley_cli PRIVATE PARLEY_VERSION="${PROJECT_VERSION}")

add_executable(parley main/main.cpp)
target_link_libraries(parley PRIVATE parley_cli)
