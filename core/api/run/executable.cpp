#include "api/executable.h"

#include <stdexcept>

#include "compile/compile.h"

namespace parley {

std::optional<bytecode::Executable> compileMain(Analysis& analysis) {
  if (analysis.hasErrors()) throw std::invalid_argument("A program with errors cannot be run.");
  if (!analysis.main()) return std::nullopt;
  return compiler::compile({analysis.tree(), analysis.names(), analysis.checked().program(),
                            analysis.dialect(), *analysis.main()});
}

}  // namespace parley
