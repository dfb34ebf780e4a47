#pragma once

#include "check/checker.h"

namespace parley::check {

// The paper's contractivity: recursion comes back to itself only after an action or a type constructor.
// Both report the unguarded path and return false where that fails. Names must be resolved.
bool isContractiveRec(Checker& checker, NodeId rec);
bool isContractiveDeclaration(Checker& checker, TypeDeclId declaration);

}  // namespace parley::check
