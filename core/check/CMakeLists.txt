parley_module(check DEPENDS diagnostics syntax equivalence)
