#pragma once

#include "explain/explainer.h"

namespace parley::explain {

// The type that an expression turned out to have, whatever was expected of it.
TypeId typeFound(const Explainer& explainer, NodeId expression);

// That of a variable or constructor, before any instantiation.
TypeId declaredTypeOf(const Explainer& explainer, NodeId name);

// Whether a mismatch at `node` only follows from another mistake, or the call around it has been blamed.
bool isExplainedByCall(Explainer& explainer, NodeId node, const Expected& expected);

// Reports the type arguments as missing or wrong, if others would make the call right.
bool repairTypeArguments(Explainer& explainer, const Call& call, TypeId headType, const Expected* expected);
void reportExtraTypeArguments(Explainer& explainer, const Call& call, size_t first, TypeId type);
// `type` is what the call gives before the argument at `index`.
void reportTooManyArguments(Explainer& explainer, const Call& call, size_t index, TypeId type);
// After a mismatch at `index`: true if an argument seems missing or out of place, which it adds to the error.
bool explainMiscount(Explainer& explainer, const Call& call, size_t index, TypeId function);

}  // namespace parley::explain
