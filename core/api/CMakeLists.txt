parley_module(api DEPENDS check compile runtime library)
