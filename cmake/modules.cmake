find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

# Makes the current folder of core/ a library, parley_NAME, that links to the folders in DEPENDS.
function(parley_module name)
  cmake_parse_arguments(MODULE "" "" "DEPENDS" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_library(parley_${name} STATIC ${sources})
  list(TRANSFORM MODULE_DEPENDS PREPEND parley_)
  target_include_directories(parley_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/core>)
  target_link_libraries(parley_${name} PUBLIC ${MODULE_DEPENDS} fmt::fmt)
  target_compile_options(parley_${name} PRIVATE -Wall -Wextra -Wno-missing-field-initializers)
endfunction()

# Embeds the files in ARGN, in order, as `std::span<const EmbeddedFile> FUNCTION()` (source/embedded.h).
function(parley_embed target function)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
  set(entries "")
  foreach(file IN LISTS ARGN)
    get_filename_component(name ${file} NAME)
    file(READ ${file} text)
    string(APPEND entries "{\"${name}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  file(WRITE ${output}.new "#include \"source/embedded.h\"\nnamespace parley {\n"
       "std::span<const EmbeddedFile> ${function}() {\nstatic constexpr EmbeddedFile files[] = {\n"
       "${entries}};\nreturn files;\n}\n}\n")
  configure_file(${output}.new ${output} COPYONLY)
  target_sources(${target} PRIVATE ${output})
endfunction()
