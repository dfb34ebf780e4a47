#pragma once

#include "explain/explainer.h"

namespace parley::explain {

// The actions are listed in dual pairs.
inline bool areDual(Action a, Action b) { return (indexOf(a) ^ 1U) == indexOf(b); }

// A sentence on what a channel of this type does next, and how to write that.
std::string adviceOn(Explainer& explainer, TypeId session, std::string_view name);
// For a library function of FreeST 5 that takes a step of another sort than the channel has next.
bool reportOtherStep(Explainer& explainer, NodeId channel, TypeId actual, const Expected& expected);
// The same where inference has given up on that function.
bool reportUnfitChannel(Explainer& explainer, NodeId function);
// For `L c` where `select L c` was meant. True if it has reported.
bool reportMissingSelect(Explainer& explainer, NodeId label);

}  // namespace parley::explain
