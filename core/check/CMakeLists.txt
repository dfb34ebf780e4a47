parley_module(check DEPENDS syntax infer)
