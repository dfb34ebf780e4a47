// An application, whether written by juxtaposition, as a stage of a pipeline or with an operator.
#pragma once

#include "check/expressions.h"

namespace parley::check {

struct Argument {
  NodeId node;  // None for what earlier stages or operators gave
  Span span;
  std::optional<TypeId> type;      // once it has been checked
  std::optional<LocalId> channel;  // the variable that it is, or is the rest of
};

struct Call {
  NodeId node;  // the Apply, stage or Operators; the head itself if it stands alone
  NodeId head;
  Span span;  // of a stage, without the value that flows into it
  std::span<Argument> arguments;
  bool piped = false;  // the last argument is not written after the head
};

inline Argument argumentAt(const Checker& checker, NodeId node) { return {node, checker.span(node)}; }
inline bool isTypeArgument(const Checker& checker, const Argument& argument) {
  return checker.tree[argument.node].kind == NodeKind::TypeArgument;
}

TypeId checkCall(Checker& checker, const Call& call, const Expected* expected);

// Checks the argument with no expected type, unless it has been checked.
TypeId synthesise(Checker& checker, Argument& argument);
void checkArgument(Checker& checker, const Call& call, Argument& argument, TypeId parameter);
// After an error: goes through the arguments for what they use, without faulting those that need a type.
void skipArguments(Checker& checker, std::span<Argument> arguments);

// Looks for the type arguments that would make the call right, and reports those written as missing or
// wrong. Gives the call's type if it has reported. All the arguments must have been checked.
std::optional<TypeId> repairTypeArguments(Checker& checker, const Call& call, TypeId headType,
                                          const Expected* expected);
// `type` is what the call gives before the argument at `index`.
void reportTooManyArguments(Checker& checker, const Call& call, size_t index, TypeId type);
// After a mismatch at `index`: true if an argument seems missing or out of place, which it adds to the error.
bool explainMiscount(Checker& checker, const Call& call, size_t index, TypeId function);
// Reports the run of type arguments that starts at `first`, and gives the index after it.
size_t reportExtraTypeArguments(Checker& checker, const Call& call, size_t first, TypeId type);

}  // namespace parley::check
