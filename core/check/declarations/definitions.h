#pragma once

#include "check/terms/checker.h"

namespace parley::check {

// Checks each top-level value: the program's, and those of the library that they reach.
void checkDefinitions(Checker& checker, std::span<const NodeId> modules, Symbol mainName, bool wholeLibrary);

// After that, an expression in the scope at the end of the program, which it leaves as it was.
TypeId checkLoneExpression(Checker& checker, NodeId expression, std::optional<TypeId> type);

}  // namespace parley::check
