// The usual reasons why a channel has another protocol than the one expected.
#pragma once

#include "explain/explainer.h"

namespace parley::explain {

// Adds the likeliest reason to the error. `callee` is the function that takes the channel, if any.
void hintAtProtocol(Explainer& explainer, Diagnostic& error, NodeId node, TypeId actual, TypeId expected,
                    std::optional<GlobalId> callee);

// For a channel that would have fitted as the other end: offers `dualof` where its type is written.
void offerDual(Explainer& explainer, Diagnostic& error, NodeId channel);
void offerDualOfWritten(const Explainer& explainer, Diagnostic& error, NodeId written);

}  // namespace parley::explain
