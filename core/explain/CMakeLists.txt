parley_module(explain DEPENDS check diagnostics library)
