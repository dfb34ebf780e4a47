#pragma once

#include "explain/explainer.h"

namespace parley::explain {

// A sentence on what a channel of this type does next, and how to write that.
std::string adviceOn(Explainer& explainer, TypeId session, std::string_view name);
// For a library function of FreeST 5 that takes a step of another sort than the channel has next.
bool reportOtherStep(Explainer& explainer, NodeId channel, TypeId actual, const Expected& expected);
// For `L c` where `select L c` was meant. True if it has reported.
bool reportMissingSelect(Explainer& explainer, NodeId label);

}  // namespace parley::explain
