// The FreeST blocks of a Markdown file and their options. web/embed/info.ts reads options in the same way,
// and tests/notes/options.json holds the cases for both.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "cli/markdown/fences.h"

namespace parley::cli {

struct CodeBlock {
  Span opening;
  uint32_t line = 0;  // of the opening fence
  std::vector<CodeLine> lines;
  std::string text;                            // of those lines, without their common indentation
  std::map<std::string, std::string> options;  // a flag's value is empty

  // Nothing for one that is absent or `false`.
  std::optional<std::string> option(const std::string& name) const;
  std::optional<uint32_t> seed() const;
  // Whole lines.
  std::string input() const;
  // Replaces `lines`, and makes `text` of them.
  void setLines(std::vector<CodeLine> kept, const SourceFile& file);
  // The offset in the file of an offset in `text`.
  uint32_t place(uint32_t offset) const;

  std::vector<uint32_t> lineStarts;  // in `text`
};

std::string_view textOf(const CodeLine& line, const SourceFile& file);
std::vector<CodeBlock> freeSTBlocks(const SourceFile& file);

}  // namespace parley::cli
