// The kinds of `rec` variables and declared names are needed to build their types, so they are worked out
// on the syntax: each starts at the bottom and rises until its definition fits. Whether the parts are
// well kinded is left to elaboration.
#pragma once

#include <span>

#include "check/checker.h"

namespace parley::check {

// Settles Checker::recKinds for the recs in a type whose names all have their kinds.
void settleRecKinds(Checker& checker, NodeId type);

// The kinds of declarations that refer to each other, given what each mentions.
std::unordered_map<TypeDeclId, Kind> leastKinds(
    Checker& checker, std::span<const TypeDeclId> group, bool recursive,
    const IdVector<TypeDeclId, std::vector<TypeDeclId>>& mentions);

// Whether `binder` names, with an unrestricted kind, a body that repeats one action: `*!T` spelt out.
bool isSharedLoop(const Checker& checker, NodeId binder, NodeId body);

}  // namespace parley::check
