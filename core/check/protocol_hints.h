// The usual reasons why a channel has another protocol than the one expected.
#pragma once

#include "check/expressions.h"

namespace parley::check {

// Adds the likeliest reason to the error. `callee` is the function that takes the channel, if any.
void hintAtProtocol(Checker& checker, Diagnostic& error, NodeId node, TypeId actual, TypeId expected,
                    std::optional<GlobalId> callee);

// For a channel that would have fitted as the other end: offers `dualof` where its type is written.
void offerDual(Checker& checker, Diagnostic& error, NodeId channel);
void offerDualOfWritten(const Checker& checker, Diagnostic& error, NodeId written);

}  // namespace parley::check
