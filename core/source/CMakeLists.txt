parley_module(source)
