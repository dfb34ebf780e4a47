#pragma once

#include "check/check.h"
#include "explain/trials.h"

namespace parley {

// Checks a program on construction, and explains its faults. What the input refers to must outlive it.
class CheckedProgram {
 public:
  explicit CheckedProgram(const CheckInput& input);

  // By the rules alone, which know nothing of syntax errors.
  bool isAccepted() const { return checked_.isAccepted(); }
  Span firstFault() const;
  const Diagnostics& diagnostics() const { return diagnostics_; }
  const Proposals& proposals() const { return proposals_; }
  const Program& program() const { return checked_.subject().program; }
  Types& types() { return checked_.subject().types; }
  Equivalence& equivalence() { return checked_.subject().equivalence; }

  // What a name means at the top level of the program.
  std::optional<GlobalId> findGlobal(Symbol name) const {
    return checked_.subject().topLevel.values.find(name, false);
  }
  TypeId typeOf(GlobalId global) { return checked_.typeOf(global); }
  // A type parsed into the same tree later, with the program's names in scope. Free variables are linear
  // session types, and one name is one variable across calls.
  TypeId elaborate(NodeId type, Diagnostics& diagnostics);
  // Likewise an expression, which must have `type` if that is given. Error, with errors, if it breaks a rule.
  TypeId checkExpression(NodeId expression, std::optional<TypeId> type, Diagnostics& errors);

 private:
  check::Checked checked_;
  Proposals proposals_;
  Diagnostics diagnostics_;
};

}  // namespace parley
