parley_module(library DEPENDS source)
file(GLOB library_files CONFIGURE_DEPENDS *.fst)
parley_embed(parley_library libraryFiles ${library_files})
