// One mistake, one error: what can be told only once the whole program has been checked.
#pragma once

#include "check/checker.h"

namespace parley::check {

// Removes the diagnostics that only follow from another.
void dropExplainedErrors(Checker& checker);

}  // namespace parley::check
