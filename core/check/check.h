#pragma once

#include <memory>
#include <optional>
#include <span>

#include "check/program.h"
#include "diagnostics/diagnostic.h"
#include "equivalence/equivalence.h"
#include "source/sources.h"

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
};

namespace check {
struct Checker;
}  // namespace check

// Checks a program on construction, and keeps what it learnt. What the input refers to must outlive it.
class CheckedProgram {
 public:
  explicit CheckedProgram(const CheckInput& input);
  ~CheckedProgram();

  const Diagnostics& diagnostics() const;
  const Program& program() const;
  Types& types();
  Equivalence& equivalence();

  // What a name means at the top level of the program.
  std::optional<GlobalId> findGlobal(Symbol name) const;
  TypeId typeOf(GlobalId global);
  // A type parsed into the same tree later, with the program's names in scope. Free variables are linear
  // session types, and one name is one variable across calls.
  TypeId elaborate(NodeId type, Diagnostics& diagnostics);

 private:
  std::unique_ptr<check::Checker> checker_;
};

}  // namespace parley
