#pragma once

#include "check/expressions.h"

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

  // `written` is the type's syntax, if that is at hand.
  void bind(NodeId pattern, TypeId type, NodeId written = NodeId::None);

 private:
  void bindVariable(NodeId pattern, TypeId type, NodeId written);
  void bindTuple(NodeId pattern, TypeId type, NodeId written);
  void bindRecord(NodeId pattern, TypeId type);
  void bindConstructor(NodeId pattern, TypeId type, NodeId written);
  void bindLabel(NodeId pattern, TypeId choiceOrVariant, TypeId rest);
  void bindAllToError(std::span<const NodeId> patterns);
  Diagnostic& reportMismatch(NodeId pattern, std::string_view shape, TypeId type);

  Checker& checker_;
  Span scope_;
  bool labelsAllowed_;
  uint32_t firstLocal_;
};

}  // namespace parley::check
