// Writes in the type and multiplicity arguments that were inferred.
#pragma once

#include "api/analysis.h"

namespace parley {

// For a program without errors: the arguments of one callee, or all those of the main file, with the type
// parameters that they mention, and the indentation that keeps FreeST 5's layout. In order, and disjoint.
// An operator between its operands has no place for any. Throws TooComplex if a type is too long to write.
std::vector<Edit> annotationEdits(Analysis& analysis, std::optional<NodeId> callee = std::nullopt);

// The main file with all those edits.
std::string annotate(Analysis& analysis);

}  // namespace parley
