// The kinds of `rec` variables and declared names are needed to build their types, so they are worked out
// on the syntax: each starts at the bottom and rises until its definition fits. Whether the parts are
// well kinded is left to elaboration.
#pragma once

#include <span>

#include "check/kinds/kinding.h"

namespace parley::check {

// Settles Kinding::recKinds for the recs in a type whose names all have their kinds.
void settleRecKinds(Kinding& kinding, NodeId type);

// Finds the kinds of declarations, a group that refer to each other at a time.
class DeclarationKinds {
 public:
  using Mentions = IdVector<TypeDeclId, std::vector<TypeDeclId>>;

  DeclarationKinds(Kinding& kinding, const Mentions& mentions) : kinding_(kinding), mentions_(mentions) {}

  // In the order of the group.
  std::vector<Kind> least(std::span<const TypeDeclId> group, bool recursive);
  // Only a member of the group being worked on has one.
  std::optional<Kind> estimateOf(TypeDeclId id) const {
    return indexOf(id) < members_.size() ? members_[id].estimate : std::nullopt;
  }

 private:
  struct Member {
    std::optional<Kind> estimate;
    bool isQueued = false;
    uint32_t firstUse = 0;
  };
  struct Use {
    TypeDeclId user;
    uint32_t next;
  };

  Kinding& kinding_;
  const Mentions& mentions_;
  IdVector<TypeDeclId, Member> members_;
  std::vector<Use> uses_;
};

// Whether `binder` names, with an unrestricted kind, a body that repeats one action: `*!T` spelt out.
bool isSharedLoop(const Kinding& kinding, NodeId binder, NodeId body);

}  // namespace parley::check
