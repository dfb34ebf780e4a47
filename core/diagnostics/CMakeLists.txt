parley_module(diagnostics DEPENDS source)
