// Finds the fenced code blocks of a Markdown file by CommonMark's rules for block structure. It also looks
// inside what generators add to them: MkDocs's admonitions and tabs, MyST's directives, kramdown's
// `markdown` attribute and Jekyll's `highlight` tag.
#pragma once

#include <string_view>
#include <vector>

#include "source/sources.h"

namespace parley::cli {

struct CodeLine {
  Span span;             // without the indentation and `>` of what holds the block
  uint32_t padding = 0;  // spaces before it, for the rest of a tab of which that took a part
};

struct FencedBlock {
  std::string_view info;
  std::vector<std::string_view> attributeLists;  // kramdown's `{: …}`, on the line before or after
  Span opening;
  uint32_t line = 0;  // of the opening fence
  std::vector<CodeLine> lines;
};

std::vector<FencedBlock> fencedBlocks(const SourceFile& file);

}  // namespace parley::cli
