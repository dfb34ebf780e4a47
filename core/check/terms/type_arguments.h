// The type arguments that would make a faulty call right. They let checking go on past a call that lacks
// them, and they make its fix; the call is at fault either way.
#pragma once

#include "check/subject.h"

namespace parley::check {

struct TypeArgumentProposal {
  struct Slot {
    TypeId unknown;
    const Argument* written;  // null if it is missing
    Span after;               // what a missing one would follow
    std::optional<TypeId> solution;
    bool changed = false;
  };
  struct Constraint {
    TypeId parameter;
    const Argument* argument;
  };

  std::vector<Slot> slots;
  std::vector<Constraint> constraints;
  bool blocksArgument = false;  // a value stands where a type is due
  bool mends = false;
  // A written argument that differs may be right after all, and the channel wrong; then this is Error.
  TypeId resultIfOnlyMissing = TypeId::Error;
};

// Opens the function's type with unknowns, and matches its parameters against the arguments' types.
TypeArgumentProposal proposeTypeArguments(const Subject& subject, const Call& call, TypeId headType,
                                          const Expected* expected);

}  // namespace parley::check
