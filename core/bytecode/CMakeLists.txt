parley_module(bytecode DEPENDS source)
