// The pass over definitions: the paper's algorithmic typing, made bidirectional. Each rule takes the expected
// type, if there is one, and passes it inward, so that a mismatch is found at the smallest expression.
#pragma once

#include "check/terms/context.h"
#include "check/terms/leniency.h"
#include "check/terms/signatures.h"

namespace parley::check {

struct Checker : Pass {
  Kinding& kinding;
  Signatures& signatures;
  Context context{kinding};
  Leniency leniency{*this};
  std::optional<GlobalId> current;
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

// TA-Eq
bool fits(Checker& checker, TypeId actual, TypeId expected, Span where);
// Gives `actual`, or the error type if that is not what is expected.
TypeId conform(Checker& checker, NodeId node, TypeId actual, const Expected* expected);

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
