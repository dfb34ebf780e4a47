parley_module(syntax DEPENDS diagnostics)
