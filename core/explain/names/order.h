// In FreeST 5 a name is in scope from its definition on.
#pragma once

#include "explain/explainer.h"

namespace parley::explain {

// True if the unbound name is defined further down, or is the value being defined. That has been reported.
bool explainEarlyUse(Explainer& explainer, NodeId name);

// The Binders and VariablePatterns that a declaration defines.
std::vector<NodeId> namesDefinedBy(const Tree& tree, NodeId declaration);

// Puts each of the declarations after those that it uses, and `mutual` around functions that use each other.
std::optional<Fix> sortDeclarations(const Explainer& explainer, std::span<const NodeId> declarations);

}  // namespace parley::explain
