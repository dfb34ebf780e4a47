#pragma once

#include "check/kinds/kinding.h"

namespace parley::check {

// The paper's contractivity: recursion comes back to itself only after an action or a type constructor.
// Both record a fault and return false where that fails. Names must be resolved.
bool isContractiveRec(Kinding& kinding, NodeId rec);
bool isContractiveDeclaration(Kinding& kinding, TypeDeclId declaration);

}  // namespace parley::check
