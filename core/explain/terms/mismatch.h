// What to say of an expression that has another type than the one expected.
#pragma once

#include "explain/explainer.h"

namespace parley::explain {

// `node` is None for a value that comes down a pipeline into the stage at `where`.
void explainMismatch(Explainer& explainer, NodeId node, Span where, TypeId actual, const Expected& expected);

// Says where two types that are not equivalent part ways. True if that is within a protocol.
bool explainDifference(Explainer& explainer, Diagnostic& error, TypeId actual, TypeId expected);
// `written` is the part of a signature or annotation to point at, if one is at hand.
void labelOrigin(Explainer& explainer, Diagnostic& error, const Expected& expected, NodeId written);

// Equivalence, where a `_` that inference left open in either type may stand for anything.
bool couldBe(Explainer& explainer, TypeId one, TypeId other);

// The parameters that a function still needs before its result fits; none if it never does.
std::vector<TypeId> missingParameters(Explainer& explainer, TypeId actual, TypeId expected);

}  // namespace parley::explain
