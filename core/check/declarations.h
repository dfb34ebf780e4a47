// The top level of a program: which names it declares, and their types.
#pragma once

#include "check/checker.h"
#include "source/limits.h"

namespace parley::check {

// Fills the namespaces, and reports names declared twice and signatures that lack definitions or the reverse.
void collectDeclarations(Checker& checker, const std::vector<NodeId>& modules);
void checkTypeDeclarations(Checker& checker);

// Reads the signature on the first call; for a library name, that also queues its body to be checked.
TypeId typeOfGlobal(Checker& checker, GlobalId global);

// Runs `work`, and reports at `where` if it passes a limit.
template <typename Work>
bool withinLimits(Checker& checker, Span where, Work work) {
  try {
    work();
    return true;
  } catch (const TooComplex& limit) {
    checker.current.reset();
    checker.error(Code::TooComplex, where, fmt::format("This is too complex to check: {}.", limit.what()));
  } catch (const EnoughErrors&) {
    checker.current.reset();
  }
  abandonScopes(checker);
  return false;
}

}  // namespace parley::check
