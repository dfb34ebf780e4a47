#pragma once

#include <memory>
#include <string>

#include "check/kinds/binders.h"
#include "check/subject.h"

namespace parley {

struct CheckInput {
  const Sources& sources;
  Names& names;
  const Tree& tree;
  Dialect dialect;
  std::vector<NodeId> modules;  // Module nodes: the library's first, then the program's
  std::string mainName = "main";
  // Library bodies are checked only where the program reaches them, unless this is set.
  bool wholeLibrary = false;
  // Whether type arguments may be left out. If absent, in FreeST 5 alone.
  std::optional<bool> infers;
};

namespace check {

// Applies the rules on construction, and keeps what they found. What the input refers to must outlive it.
class Checked {
 public:
  explicit Checked(const CheckInput& input);
  ~Checked();

  // The verdict on a program without syntax errors.
  bool isAccepted() const { return accepted_; }
  const Subject& subject() const;
  const TypeBinders& binders() const { return binders_; }
  // Those of the program, until a type or an expression is added; then those of that.
  const Faults& faults() const;

  TypeId typeOf(GlobalId global);
  // A type parsed into the same tree later, with the program's names in scope. Free variables are linear
  // session types, and one name is one variable across calls.
  TypeId elaborate(NodeId type);
  // Likewise an expression, which must have `type` if that is given. Gives its type.
  TypeId checkExpression(NodeId expression, std::optional<TypeId> type);

 private:
  struct State;
  TypeBinders binders_;
  std::unique_ptr<State> state_;
  bool accepted_;
};

}  // namespace check
}  // namespace parley
