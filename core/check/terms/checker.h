// The pass over definitions: the paper's algorithmic typing, made bidirectional. Each rule takes the expected
// type, if there is one, and passes it inward, so that a mismatch is found at the smallest expression.
#pragma once

#include "check/declarations/leniency.h"
#include "check/declarations/signatures.h"
#include "check/inference/inference.h"
#include "check/terms/context.h"

namespace parley::check {

struct Checker : Pass {
  Kinding& kinding;
  Signatures& signatures;
  Inference inference;
  const bool demandsArguments;  // an inferred argument is a fault, wherever one can be written
  Context context{kinding};
  Leniency leniency{*this};
  std::optional<GlobalId> current;
  // FreeST 5, within the current definition.
  std::unordered_map<NodeId, GlobalId> localDefinitions;       // by the binders of signatures and definitions
  std::vector<std::pair<GlobalId, uint32_t>> linearFunctions;  // being checked, each with its first local
  std::pair<NodeId, uint32_t> lambda;                          // the latest Arrow, and its first local
  std::pair<NodeId, TypeId> signature;                         // the latest that was read
};

struct Rows;
// The rows after a clause or an arm, which are tried if it falls through.
struct NextRows {
  const Rows* rows;
  size_t row;
};

TypeId checkExpression(Checker& checker, NodeId node, const Expected* expected);

// One for each construct that has a file of its own.
TypeId checkBlock(Checker& checker, NodeId node, const Expected* expected, const NextRows* next = nullptr);
TypeId checkCase(Checker& checker, NodeId node, const Expected* expected);
TypeId checkLambda(Checker& checker, NodeId node, const Expected* expected);
TypeId checkTypeLambda(Checker& checker, NodeId node, const Expected* expected);
TypeId checkTuple(Checker& checker, NodeId node, const Expected* expected);
TypeId checkRecord(Checker& checker, NodeId node, const Expected* expected);
TypeId checkList(Checker& checker, NodeId node, const Expected* expected);
TypeId checkPack(Checker& checker, NodeId node, const Expected* expected);
TypeId checkOperators(Checker& checker, NodeId node, const Expected* expected);
TypeId checkSection(Checker& checker, NodeId node, const Expected* expected);
TypeId checkApply(Checker& checker, NodeId node, const Expected* expected);
TypeId checkPipeline(Checker& checker, NodeId node, const Expected* expected);
TypeId lookUpName(Checker& checker, NodeId node);
TypeId lookUpConstructor(Checker& checker, NodeId node);

// The arrow of a Lambda or TypeLambda, compared with that of the type `like` which is expected.
Closure closureOf(Checker& checker, NodeId lambda, std::optional<TypeId> like, const Expected* expected);
// The type that a lambda or `select L` takes, where none is written.
TypeId inferParameter(Checker& checker, NodeId function, NodeId shown, const Expected* expected);
// The type that a package hides or `sendType` sends.
TypeId checkWitness(Checker& checker, NodeId argument, TypeId quantifier);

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
  const Expected* expected() const { return expected_ ? &*expected_ : nullptr; }
  void add(NodeId branch, TypeId type) {
    if (!expected_ && type != TypeId::Error) expected_ = Expected{type, Expected::By::Branch, branch};
  }
  TypeId type() const { return expected_ ? expected_->type : TypeId::Error; }

 private:
  std::optional<Expected> expected_;
};

}  // namespace parley::check
