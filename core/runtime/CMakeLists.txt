parley_module(runtime DEPENDS bytecode diagnostics)
