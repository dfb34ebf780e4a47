parley_module(api DEPENDS check library)
