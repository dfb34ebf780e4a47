parley_module(api DEPENDS explain compile runtime)
