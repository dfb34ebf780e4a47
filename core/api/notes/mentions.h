#pragma once

#include "api/notes/outline.h"
#include "syntax/tree.h"

namespace parley::notes {

// The names that a top-level declaration or a part of one declares, and those that it uses without binding.
std::vector<Mention> mentionsIn(const Tree& tree, NodeId node);

}  // namespace parley::notes
