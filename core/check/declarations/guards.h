// When no guard of a clause holds, the next clause is tried, and must find every linear value as it was.
#pragma once

#include "check/patterns/coverage.h"
#include "check/terms/checker.h"

namespace parley::check {

bool canFallThrough(const Subject& subject, NodeId body);

// The body of the clause or arm at `row`.
TypeId checkRowBody(Checker& checker, NodeId body, const Expected* expected, const Rows& rows, size_t row);

// The condition of a Branch, be it a guard or an `if`.
void checkGuard(Checker& checker, NodeId guard);
// At the first guard: the `where` before it has neither used nor made anything linear.
void requireUnspentWhere(Checker& checker, NodeId guard, Context::Moment start, const NextRows& next);

}  // namespace parley::check
