# Installs the command, and the core as the package Parley with the target Parley::Parley.
include(CMakePackageConfigHelpers)

add_library(Parley INTERFACE)
add_library(Parley::Parley ALIAS Parley)
target_link_libraries(Parley INTERFACE parley_api)
target_compile_features(Parley INTERFACE cxx_std_20)

get_property(modules DIRECTORY ${PROJECT_SOURCE_DIR}/core PROPERTY SUBDIRECTORIES)
list(TRANSFORM modules REPLACE ".*/" "parley_")
list(REMOVE_ITEM modules parley_cli)

# So that they can go into a shared library. Without the second option, calls between them would not be inlined.
foreach(module IN LISTS modules)
  set_target_properties(${module} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${module} PRIVATE $<$<PLATFORM_ID:Linux>:-fno-semantic-interposition>)
endforeach()

# Users write <parley/api/analysis.h>; the headers name each other without the first part.
set(headers ${CMAKE_INSTALL_INCLUDEDIR}/parley)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/Parley)
install(TARGETS parley)
install(TARGETS Parley ${modules} EXPORT ParleyTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} ${headers})
install(DIRECTORY core/ DESTINATION ${headers} FILES_MATCHING PATTERN *.h PATTERN *.def PATTERN cli EXCLUDE)
install(EXPORT ParleyTargets NAMESPACE Parley:: DESTINATION ${package})
write_basic_package_version_file(ParleyConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/ParleyConfig.cmake ${PROJECT_BINARY_DIR}/ParleyConfigVersion.cmake DESTINATION ${package})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/parley)
