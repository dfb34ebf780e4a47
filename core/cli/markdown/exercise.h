// A block with the option `exercise`. web/embed/block-text.ts reads its sections in the same way.
#pragma once

#include "api/notes.h"
#include "cli/markdown/code_blocks.h"

namespace parley::cli {

struct Attempt {
  std::string fault;        // such as "it ends in a deadlock"; empty if it passes
  Diagnostics diagnostics;  // of a run that went wrong
};

struct Exercise {
  // Each with the hidden set-up and the checks.
  CodeBlock start;
  std::optional<CodeBlock> solution;
  std::optional<std::string> output;

  Attempt attempt(const BlockProgram& program, const std::shared_ptr<Analysis>& analysis) const;
};

Exercise readExercise(const CodeBlock& block, const SourceFile& file);

}  // namespace parley::cli
