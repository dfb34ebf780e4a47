# Makes the current folder of core/, with the folders in it, a library, parley_NAME, that links to those in DEPENDS.
function(parley_module name)
  cmake_parse_arguments(MODULE "" "" "DEPENDS" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main/[^/]*$")
  add_library(parley_${name} STATIC ${sources})
  list(TRANSFORM MODULE_DEPENDS PREPEND parley_)
  target_include_directories(parley_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/core>)
  target_link_libraries(parley_${name} PUBLIC ${MODULE_DEPENDS} fmt::fmt)
endfunction()

# Fails the build if a file in FOLDER of core/ includes a header from a folder that is not in ARGN.
function(parley_restrict_includes folder)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
  set(script ${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake)
  add_custom_command(
    OUTPUT ${folder}.checked
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/${folder} "-DALLOWED=${ARGN}" -P ${script}
    COMMAND ${CMAKE_COMMAND} -E touch ${folder}.checked
    DEPENDS ${files} ${script}
    COMMENT "Checking what core/${folder} includes"
    VERBATIM)
  add_custom_target(${folder}_includes ALL DEPENDS ${folder}.checked)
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
