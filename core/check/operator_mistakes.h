// A run of operators that does not check often has one cause: the wrong operator, or missing brackets.
#pragma once

#include "check/expressions.h"

namespace parley::check {

// True if it has reported such a cause in place of the errors that it explains, among those from `firstError`
// on.
bool explainOperators(Checker& checker, NodeId operators, size_t firstError, const Expected* expected);

}  // namespace parley::check
