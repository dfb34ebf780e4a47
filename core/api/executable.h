#pragma once

#include <optional>

#include "api/analysis.h"
#include "compile/growing.h"

namespace parley {

// Nothing for a program that is not runnable. Throws std::invalid_argument if the analysis has errors.
std::optional<bytecode::Executable> compileMain(Analysis& analysis);

// For expressions that stand apart from the program. `name` is what reports call the main process. Throws
// likewise.
compiler::GrowingExecutable growFrom(Analysis& analysis, std::string name);

// No type in the program's own text is, or has inside it, a shared session type.
bool typesAreLinear(Analysis& analysis);

}  // namespace parley
