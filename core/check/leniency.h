// Programs that FreeST 2 accepts and the paper's rules do not. Where no linear value can be used twice as
// a result, Parley accepts them with a warning.
#pragma once

#include "check/call.h"

namespace parley::check {

// Whether a definition may hold a linear parameter under `->`, as long as no call stops half-way.
bool mayHoldUnderArrow(Checker& checker, GlobalId function, TypeId parameter);
void notePartialCall(Checker& checker, const Call& call);
// Turns the errors that `mayHoldUnderArrow` allowed into warnings, unless a call does stop half-way.
void settleHeldParameters(Checker& checker);

// A linear top-level function that calls itself. True if that is allowed.
bool allowSelfCall(Checker& checker, GlobalId function, Span use);
// `fork` as a value, at the type that FreeST 2 gives it. True if that is what it is.
bool allowLinearFork(Checker& checker, const Call& call, const Expected& expected);

}  // namespace parley::check
