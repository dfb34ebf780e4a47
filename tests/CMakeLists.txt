find_package(GTest REQUIRED)

# One test program, NAME_tests, for each folder that has the name of a folder of core/.
get_property(modules DIRECTORY ${PROJECT_SOURCE_DIR}/core PROPERTY SUBDIRECTORIES)
foreach(module IN LISTS modules)
  get_filename_component(name ${module} NAME)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  if(sources)
    add_executable(${name}_tests ${sources})
    target_include_directories(${name}_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
    target_compile_definitions(${name}_tests PRIVATE PARLEY_ROOT="${PROJECT_SOURCE_DIR}")
    # Tests state their cases as source text, so they see the whole core.
    target_link_libraries(${name}_tests PRIVATE parley_${name} $<TARGET_NAME_IF_EXISTS:parley_api>
                          GTest::gmock GTest::gtest_main)
    # Optimising the tests would take longer than running them.
    target_compile_options(${name}_tests PRIVATE -O0)
    add_test(NAME ${name} COMMAND ${name}_tests)
  endif()
endforeach()
