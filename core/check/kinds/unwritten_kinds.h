// The kinds that FreeST 5 lets a type leave out, worked out from the type alone, once its names are resolved.
// They go to Kinding::unwrittenKinds. This only proposes: elaboration checks the type with them.
#pragma once

#include <span>

#include "check/kinds/kinding.h"

namespace parley::check {

// `quantified` are the first mentions of the variables that have no binder. `expected` may be Error. False,
// after a fault, if a kind would contain itself.
bool inferKinds(Kinding& kinding, NodeId written, std::span<const NodeId> quantified, TypeId expected);

struct DeclarationKind {
  TypeId kind;
  // For a `data` that is linear only through its parameters: those that it holds.
  std::vector<NodeId> held;
};

// For a group of declarations that refer to each other, in its order. Empty after a fault.
std::vector<DeclarationKind> inferKinds(Kinding& kinding, std::span<const TypeDeclId> group);

}  // namespace parley::check
