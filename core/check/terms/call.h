#pragma once

#include "check/terms/quantifiers.h"

namespace parley::check {

inline Argument argumentAt(const Checker& checker, NodeId node) { return {node, checker.span(node)}; }

// FreeST 5's `[]` is a polymorphic constructor.
inline bool isNil(const Checker& checker, NodeId list) {
  return checker.rules.hasTypeOperators && checker.tree[list].childCount == 0;
}

TypeId checkCall(Checker& checker, const Call& call, const Expected* expected);

// What the head of a call gives once it has taken its first arguments by a rule of its own.
struct Operation {
  TypeId result;
  size_t arguments;
};

// TA-App and TA-TApp, for the arguments that `head` has not taken.
TypeId applyTo(Checker& checker, const Call& call, Operation head, const Expected* expected);

// Checks the argument with no expected type, unless it has been checked.
TypeId synthesise(Checker& checker, Argument& argument);
// False if the argument has no type or a wrong one.
bool checkArgument(Checker& checker, const Call& call, Argument& argument, const Expected& expected);
// After a fault: goes through the arguments for what they use, without faulting those that need a type.
void skipArguments(Checker& checker, std::span<Argument> arguments);

}  // namespace parley::check
