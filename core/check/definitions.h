#pragma once

#include "check/checker.h"

namespace parley::check {

// Checks the clauses of a top-level value against its signature.
void checkDefinition(Checker& checker, GlobalId global);
bool hasTooManyParameters(Checker& checker, GlobalId global);

}  // namespace parley::check
