#include "api/annotate/rewriter.h"

#include <algorithm>

#include "source/sorting.h"
#include "source/utf8.h"
#include "syntax/lexer.h"

namespace parley::annotation {
namespace {

int64_t widthOf(std::string_view text) {
  return std::count_if(text.begin(), text.end(), [](char byte) { return !isContinuationByte(byte); });
}

// A block that starts in the middle of a line moves with what is put before it, so its other lines move too.
void keepLayout(const SourceFile& file, std::map<uint32_t, Edit>& edits) {
  struct Block {
    uint32_t column;
    int64_t shift;
  };
  const Tokens tokens(file, nullptr, Dialect::FreeST5);
  std::vector<Block> blocks;
  std::vector<Edit> indents;
  auto next = edits.begin();
  int64_t shift = 0;
  for (uint32_t index = 0; index < tokens.endIndex(); ++index) {
    const Token& token = tokens[index];
    for (; next != edits.end() && next->first < token.span.begin; ++next)
      shift += widthOf(next->second.text) - widthOf(tokens.text(next->second.span));
    const TokenKind before = index == 0 ? TokenKind::End : tokens.kind(index - 1);
    if (token.startsLine) {
      while (!blocks.empty() && blocks.back().column > tokens.layoutColumn(index)) blocks.pop_back();
      shift = blocks.empty() ? 0 : blocks.back().shift;
      if (shift > 0) indents.push_back({token.span.start(), std::string(static_cast<size_t>(shift), ' ')});
    } else if (before == TokenKind::Let || before == TokenKind::Where || before == TokenKind::Of ||
               before == TokenKind::Mutual) {
      blocks.push_back({tokens.layoutColumn(index), shift});
    }
  }
  for (const Edit& indent : indents)
    edits.try_emplace(indent.span.begin, Edit{indent.span, ""}).first->second.text.insert(0, indent.text);
}

}  // namespace

Rewriter::Rewriter(Analysis& analysis) : analysis_(analysis) {
  const Tree& tree = analysis.tree();
  parents_.resize(tree.size(), NodeId::None);
  for (std::vector<NodeId> work{analysis.mainModule()}; !work.empty();) {
    const NodeId node = work.back();
    work.pop_back();
    for (const NodeId child : tree.children(node)) {
      if (std::exchange(parents_[child], node) == NodeId::None) work.push_back(child);
    }
  }
}

// At one place, what ends comes before what starts; inner ends come first, and inner starts last.
void Rewriter::surround(Span span, std::string before, std::string after) {
  const auto order = static_cast<int64_t>(insertions_.size());
  if (!before.empty())
    insertions_.push_back({span.begin, {2, -int64_t{span.end}, -order}, std::move(before)});
  if (!after.empty()) insertions_.push_back({span.end, {0, -int64_t{span.begin}, order}, std::move(after)});
}

void Rewriter::insertBefore(NodeId node, std::string text) {
  insertions_.push_back({analysis_.tree()[node].span.begin, {1, 0, insertions_.size()}, std::move(text)});
}

std::vector<Edit> Rewriter::edits() && {
  sortStably(insertions_, [](const Insertion& a, const Insertion& b) { return a.rank > b.rank; });
  std::map<uint32_t, Edit> all = std::move(replacements_);
  for (const Insertion& insertion : insertions_)
    all.try_emplace(insertion.at, Edit{{insertion.at, insertion.at}, ""})
        .first->second.text.insert(0, insertion.text);
  if (analysis_.dialect() == Dialect::FreeST5) keepLayout(analysis_.mainFile(), all);
  std::vector<Edit> edits;
  edits.reserve(all.size());
  for (auto& [at, edit] : all) edits.push_back(std::move(edit));
  return edits;
}

}  // namespace parley::annotation
