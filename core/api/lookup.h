// Reading the checker's side tables by position and by node.
#pragma once

#include <optional>
#include <vector>

#include "api/analysis.h"

namespace parley {

bool isInMainFile(const Analysis& analysis, Span span);

// These two accept any node, also one that the checker never saw.
TypeId recordedType(const Program& program, NodeId node);
Referent recordedReferent(const Program& program, NodeId node);

// The variables in scope at an offset, outermost first, without the linear ones that have been used.
std::vector<LocalId> availableLocals(const Program& program, uint32_t offset);

// The nodes of the main file from a declaration down to the innermost that touches the offset.
std::vector<NodeId> nodesAround(const Analysis& analysis, uint32_t offset);

}  // namespace parley
