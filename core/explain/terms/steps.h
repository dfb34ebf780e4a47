#pragma once

#include "explain/explainer.h"

namespace parley::explain {

// A sentence on what a channel of this type does next, and how to write that.
std::string adviceOn(Explainer& explainer, TypeId session, std::string_view name);
// For `L c` where `select L c` was meant. True if it has reported.
bool reportMissingSelect(Explainer& explainer, NodeId label);

}  // namespace parley::explain
