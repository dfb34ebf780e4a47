// The paper's algorithmic typing, made bidirectional: each rule takes the expected type, if there is one,
// and passes it inward, so that a mismatch is found at the smallest expression.
#pragma once

#include "check/checker.h"

namespace parley::check {

struct Expected {
  enum class Why : uint8_t { Signature, Annotation, Argument, Branch, Condition, Element };

  TypeId type;
  Why why;
  Span origin;                     // the signature, annotation, function or earlier branch
  NodeId written = NodeId::None;   // the type's own syntax, where that is at hand
  std::optional<GlobalId> callee;  // the function that takes the argument

  // For a part of the expression, which must have a part of the type.
  Expected part(TypeId partType, NodeId partWritten = NodeId::None) const {
    return {partType, why, origin, partWritten, callee};
  }
};

TypeId checkExpression(Checker& checker, NodeId node, const Expected* expected);

// One for each construct that has a file of its own.
TypeId checkBlock(Checker& checker, NodeId node, const Expected* expected);
TypeId checkCase(Checker& checker, NodeId node, const Expected* expected);
TypeId checkLambda(Checker& checker, NodeId node, const Expected* expected);
TypeId checkTypeLambda(Checker& checker, NodeId node, const Expected* expected);
TypeId checkTuple(Checker& checker, NodeId node, const Expected* expected);
TypeId checkRecord(Checker& checker, NodeId node, const Expected* expected);
TypeId checkList(Checker& checker, NodeId node, const Expected* expected);
TypeId checkOperators(Checker& checker, NodeId node, const Expected* expected);
TypeId checkSection(Checker& checker, NodeId node, const Expected* expected);
TypeId checkApply(Checker& checker, NodeId node, const Expected* expected);
TypeId checkPipeline(Checker& checker, NodeId node, const Expected* expected);
TypeId lookUpName(Checker& checker, NodeId node);
TypeId lookUpConstructor(Checker& checker, NodeId node);
void reportUnknownConstructor(Checker& checker, NodeId node);

// The type unfolded, if it has that form.
std::optional<TypeId> exposeAs(Checker& checker, TypeId type, Form form);
std::optional<TypeId> expectedAs(Checker& checker, const Expected* expected, Form form);
// The child of a written type, if that has the given kind.
NodeId writtenPart(const Checker& checker, NodeId written, NodeKind kind, uint32_t index);
std::optional<TypeId> fieldType(const Checker& checker, TypeId type, Symbol label);
// The two parts of a pair type.
std::optional<std::pair<TypeId, TypeId>> pairParts(Checker& checker, TypeId type);
std::optional<LocalId> localAt(const Checker& checker, NodeId node);
std::optional<GlobalId> globalAt(const Checker& checker, NodeId node);

// Gives the branches of a construct the type expected of it, or else that of its first branch.
class BranchType {
 public:
  explicit BranchType(const Expected* expected) {
    if (expected != nullptr) expected_ = *expected;
  }
  void check(Checker& checker, NodeId branch);
  TypeId type() const { return expected_ ? expected_->type : TypeId::Error; }

 private:
  std::optional<Expected> expected_;
};

}  // namespace parley::check
