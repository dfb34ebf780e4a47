parley_module(diagnostics DEPENDS source)
file(GLOB explanations CONFIGURE_DEPENDS explanations/*.md)
parley_embed(parley_diagnostics explanationFiles ${explanations})
