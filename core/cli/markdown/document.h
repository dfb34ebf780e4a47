#pragma once

#include <map>
#include <memory>
#include <string>

#include "api/notes.h"
#include "cli/markdown/exercise.h"

namespace parley::cli {

bool isMarkdown(std::string_view path);

// One block as a checked program.
struct CheckedBlock {
  uint32_t index = 0;
  BlockProgram program;
  std::shared_ptr<Analysis> analysis;
};

// A Markdown file, whose `freest` blocks are programs.
class Document {
 public:
  Document(std::string_view bytes, const AnalysisOptions& options, bool continues);

  const std::vector<CodeBlock>& blocks() const { return blocks_; }
  // About the file as a whole.
  const Diagnostics& diagnostics() const { return diagnostics_; }
  const Sources& sources() const { return sources_; }
  const SourceFile& file() const { return *file_; }
  bool continues(const CodeBlock& block) const;
  const std::optional<Exercise>& exercise(uint32_t index) const { return exercises_[index]; }

  // An error for each option that has a value which it cannot take.
  Diagnostics optionErrors(const CodeBlock& block) const;
  CheckedBlock check(uint32_t index);
  // The block of an exercise is its solution. This checks its starting text, which `place` cannot place.
  CheckedBlock checkStart(uint32_t index);
  // These two move what is in the block's program to its place in `sources()`.
  Span place(Span span, const CheckedBlock& block);
  Diagnostics place(Diagnostics diagnostics, const CheckedBlock& block);

 private:
  uint32_t place(uint32_t offset, bool isEnd, const CheckedBlock& block);
  void renumberLines(std::string& message, const CheckedBlock& block);

  bool continues_;
  Sources sources_;
  const SourceFile* file_ = nullptr;
  std::map<std::string, const SourceFile*> imports_;
  Diagnostics diagnostics_;
  std::vector<CodeBlock> blocks_;
  std::vector<std::optional<Exercise>> exercises_;
  std::unique_ptr<Notes> notes_;
};

}  // namespace parley::cli
