// Patterns that a habit from another language has put in the wrong shape or order.
#pragma once

#include "explain/explainer.h"

namespace parley::explain {

// `size Node l x r` for `size (Node l x r)`. Whether brackets give all the clauses one number of parameters,
// which is at most `room`; if so, `error` offers them.
bool explainLooseFields(const Explainer& explainer, Diagnostic& error, std::span<const NodeId> clauses,
                        size_t room);

// `add (x, y)` for `add x y`. If the function's result still awaits the other parts, `error` offers to set
// them side by side.
void explainTupledParameters(Explainer& explainer, Diagnostic& error, NodeId tuple);

// `let (c, n) = receive c`: gives the first error that comes of it its cause, and supersedes the rest.
void explainReversedPairs(Explainer& explainer);

// False for a pattern that repeats the mistake of an earlier row, or whose value has the wrong type.
bool isNewPatternMistake(Explainer& explainer, NodeId pattern);

}  // namespace parley::explain
