parley_module(equivalence DEPENDS types)
