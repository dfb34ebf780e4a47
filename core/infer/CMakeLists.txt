parley_module(infer DEPENDS equivalence)
