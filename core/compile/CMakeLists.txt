parley_module(compile DEPENDS bytecode check)
