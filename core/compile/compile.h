#pragma once

#include "bytecode/executable.h"
#include "check/program.h"
#include "source/names.h"
#include "syntax/tree.h"

namespace parley::compiler {

using namespace bytecode;

struct CompileInput {
  const Tree& tree;
  const Names& names;
  const Program& program;
  Dialect dialect;
  GlobalId main;  // not used in FreeST 5
};

// Compiles what `main` reaches, or in FreeST 5 the values of the top level, of which there must be one. The
// program must have been checked without errors.
Executable compile(const CompileInput& input);

}  // namespace parley::compiler
