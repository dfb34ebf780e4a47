// Whether the rows of a `case`, a `match` or a function's clauses cover every value, and each is reached.
#pragma once

#include "check/subject.h"

namespace parley::check {

struct Rows {
  NodeId owner;
  Span site;  // where a missing row is at fault
  bool overlapsAllowed;
  std::vector<std::span<const NodeId>> patterns;  // checked, and without faults
  std::vector<bool> guarded;                      // whether a row can fall through; empty if none can
};

void checkCoverage(const Pass& pass, const Rows& rows);
// The one pattern of a Let or a Lambda, which is its first child.
void coverOne(const Pass& pass, NodeId owner, NodeId pattern);

// False, after a fault, if one row has a variable for a channel on which another takes a step.
bool requireStepsAgree(const Pass& pass, NodeId owner, std::span<const NodeId> column);

// The constructors that a List or a ListPattern stands for.
inline ConstructorId nilOf(const Node& list) {
  return list.flag ? ConstructorId::LinearNil : ConstructorId::Nil;
}
inline ConstructorId consOf(const Node& list) {
  return list.flag ? ConstructorId::LinearCons : ConstructorId::Cons;
}

}  // namespace parley::check
