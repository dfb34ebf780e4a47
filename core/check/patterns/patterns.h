#pragma once

#include "check/terms/checker.h"

namespace parley::check {

// Binds the variables of patterns that stand side by side, as the parameters of a clause do.
class PatternBinder {
 public:
  // `labelsAllowed`: a label of a `&` choice may stand as a pattern.
  PatternBinder(Checker& checker, Span scope, bool labelsAllowed)
      : checker_(checker),
        scope_(scope),
        labelsAllowed_(labelsAllowed),
        firstLocal_(checker.program.locals.size()) {}

  void bind(NodeId pattern, TypeId type);
  // The parameters of one lambda stand side by side too, though each has a node of its own.
  void standBeside(NodeId arrow);
  // Whether every pattern so far has suited its type.
  bool holds() const { return holds_; }

 private:
  void bindVariable(NodeId pattern, TypeId type);
  void bindTuple(NodeId pattern, TypeId type);
  void bindRecord(NodeId pattern, TypeId type);
  void bindConstructor(NodeId pattern, TypeId type);
  void bindLabel(NodeId pattern, TypeId choiceOrVariant, TypeId rest);
  void bindFields(NodeId pattern, const ConstructorInfo& constructor, TypeId type);
  void bindLiteral(NodeId pattern, TypeId type);
  void bindAs(NodeId pattern, TypeId type);
  void bindList(NodeId pattern, TypeId type);
  void bindPackage(NodeId pattern, TypeId type);
  // sessions.cpp
  void bindReceive(NodeId pattern, TypeId type);
  void bindChoice(NodeId pattern, TypeId type);
  void bindWait(NodeId pattern, TypeId type);
  void bindReceiveType(NodeId pattern, TypeId type);
  std::optional<Step> stepOf(NodeId pattern, TypeId type);
  void goOn(NodeId pattern, TypeId before, TypeId after);

  void bindAllToError(NodeId whole, std::span<const NodeId> patterns);
  void mismatch(NodeId pattern, TypeId type, std::span<const NodeId> unbound);

  Checker& checker_;
  Span scope_;
  bool labelsAllowed_;
  uint32_t firstLocal_;
  bool holds_ = true;
};

}  // namespace parley::check
