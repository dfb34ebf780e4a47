#pragma once

#include <map>
#include <string>

#include "api/analysis.h"
#include "cli/fences.h"

namespace parley::cli {

bool isMarkdown(std::string_view path);

// The `freest` blocks of a Markdown file, each checked as a program, with diagnostics placed in the file
// itself.
class CheckedMarkdown {
 public:
  CheckedMarkdown(std::string_view bytes, const AnalysisOptions& options);

  const Diagnostics& diagnostics() const { return diagnostics_; }
  bool hasErrors() const;
  const Sources& sources() const { return sources_; }
  const SourceFile& file() const { return *file_; }
  size_t blockCount() const { return blockCount_; }
  // Of the first block.
  Dialect dialect() const { return dialect_; }

 private:
  void check(const FencedBlock& block, AnalysisOptions options);
  void requireError(const FencedBlock& block, const std::string& code, const Analysis& analysis);
  void adopt(Diagnostic diagnostic, const FencedBlock& block, const Analysis& analysis);
  uint32_t place(uint32_t offset, const FencedBlock& block, const Analysis& analysis);

  Sources sources_;
  const SourceFile* file_ = nullptr;
  std::map<std::string, const SourceFile*> imports_;
  Diagnostics diagnostics_;
  size_t blockCount_ = 0;
  Dialect dialect_;
};

}  // namespace parley::cli
