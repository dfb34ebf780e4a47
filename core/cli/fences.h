// Finds the fenced code blocks of a Markdown file, also in lists and quotations.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "source/sources.h"

namespace parley::cli {

struct FencedBlock {
  std::vector<std::string> words;  // after the opening fence, without quotes
  Span opening;
  uint32_t firstLine = 0;   // of the content
  std::vector<Span> lines;  // the content, without the indentation and `>` of what holds the block

  // The value of the word `name=value`; empty for the word `name`.
  std::optional<std::string> option(std::string_view name) const;
};

std::vector<FencedBlock> fencedBlocks(const SourceFile& file);

}  // namespace parley::cli
