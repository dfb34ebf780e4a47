parley_module(types DEPENDS source)
