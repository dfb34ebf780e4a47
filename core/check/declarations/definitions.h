#pragma once

#include "check/terms/checker.h"

namespace parley::check {

// Checks each top-level value: the program's, and those of the library that they reach.
void checkDefinitions(Checker& checker, std::span<const NodeId> modules, Symbol mainName, bool wholeLibrary);

}  // namespace parley::check
