#include "syntax/slips/shapes.h"

namespace parley {
namespace {

using enum TokenKind;

int bracketStep(TokenKind kind) { return isOpener(kind) ? 1 : isCloser(kind) ? -1 : 0; }

// `inside` is the count of open brackets.
bool onlyContinues(const Tokens& tokens, uint32_t index, int inside) {
  const TokenKind kind = tokens.kind(index);
  if (kind == Invalid) return false;
  if (inside > 0 && kind == Upper) return true;
  if (looksLikeDeclaration(tokens, index)) return false;
  const TokenKind before = tokens.kind(index - 1);
  if (inside > 0 || (!canEndPhrase(before) && before != Greater)) return true;
  if (kind == Minus || kind == Slash || kind == Star || kind == Backquote) {
    // Most likely a comment, or a Markdown fence, in another language's spelling.
    return tokens.kind(index + 1) == Int;
  }
  return kind > Wildcard && kind != OpenRound && kind != OpenSquare && !isLiteral(kind) &&
         (kind != Let || tokens[index].span.begin - tokens[index - 1].span.end == 1);
}

}  // namespace

bool looksLikeDeclaration(const Tokens& tokens, uint32_t begin, uint32_t reach) {
  const TokenKind first = tokens.kind(begin);
  if (first == Type || first == Data || first == Mutual || first == Include) return true;
  if (first != Lower && first != Upper && first != Wildcard && first != OpenRound && first != OpenSquare) {
    return false;
  }
  if (tokens.isWord(begin, "import") || tokens.isWord(begin, "module")) return true;
  int inside = 0;
  for (uint32_t index = begin; index == begin || (index - begin < reach && !tokens[index].inFirstColumn);
       ++index) {
    const TokenKind kind = tokens.kind(index);
    if (inside > 0 && tokens.areFreeST5() && (kind == Type || kind == Arrow)) continue;
    if (kind == End || kind == Lambda || kind == TypeLambda || kind == Arrow || isKeyword(kind)) return false;
    if (inside == 0 && (kind == Colon || kind == Equals || kind == Bar)) return true;
    if (kind == Cons && index == begin + 1 && tokens.kind(index + 1) == Upper) return true;
    inside += bracketStep(kind);
  }
  return false;
}

DeclarationExtent extentOfDeclaration(const Tokens& tokens, uint32_t begin) {
  DeclarationExtent extent;
  int inside = std::max(bracketStep(tokens.kind(begin)), 0);
  for (extent.end = begin + 1; extent.end < tokens.endIndex(); ++extent.end) {
    const Token& token = tokens[extent.end];
    // A bracket that closes nothing starts no declaration either, and is reported in this one.
    if (token.inFirstColumn && (!isCloser(token.kind) || (tokens.areFreeST5() && inside > 0))) {
      if (!onlyContinues(tokens, extent.end, inside)) break;
      extent.unindented.push_back(extent.end);
    }
    inside = std::max(inside + bracketStep(token.kind), 0);
  }
  return extent;
}

uint32_t startOfLine(const Tokens& tokens, uint32_t index, uint32_t earliest) {
  while (index > earliest && !tokens[index].startsLine) --index;
  return index;
}

Span withSpaceBefore(const Tokens& tokens, uint32_t index) {
  const Span own = tokens[index].span;
  const Span before{index == 0 ? own.begin : tokens[index - 1].span.end, own.begin};
  return tokens.text(before).find_first_not_of(" \t") == std::string_view::npos ? cover(before, own) : own;
}

int surplusOf(const Tokens& tokens, TokenRange range, TokenKind kind, TokenKind partner) {
  int surplus = 0;
  for (uint32_t index = range.begin; index < range.end; ++index) {
    if (tokens.kind(index) == Invalid) return 0;  // an unclosed string may have swallowed partners
    surplus += tokens.kind(index) == kind ? 1 : tokens.kind(index) == partner ? -1 : 0;
  }
  return surplus;
}

std::optional<uint32_t> unclosedBracket(const Tokens& tokens, TokenRange range, uint32_t before) {
  std::vector<uint32_t> open;
  for (uint32_t index = range.begin; index < before; ++index) {
    if (isOpener(tokens.kind(index))) open.push_back(index);
    if (isCloser(tokens.kind(index)) && !open.empty()) open.pop_back();
  }
  if (open.empty()) return std::nullopt;
  const TokenKind opener = tokens.kind(open.back());
  return surplusOf(tokens, range, opener, closerOf(opener)) > 0 ? std::optional(open.back()) : std::nullopt;
}

std::optional<uint32_t> nextLineAtLevelOf(const Tokens& tokens, uint32_t keyword, uint32_t stop) {
  const uint32_t column = tokens.column(keyword);
  int inside = 0;
  for (uint32_t index = keyword + 1; index < stop; ++index) {
    if (inside <= 0 && tokens[index].startsLine && tokens.column(index) <= column) return index;
    inside += bracketStep(tokens.kind(index));
  }
  return std::nullopt;
}

uint32_t likelyLastInside(const Tokens& tokens, uint32_t opener, uint32_t stop) {
  uint32_t last = stop - 1;
  if (tokens.kind(stop) == Arrow || tokens.kind(stop) == Colon) {
    // The next branch has been read as a part of a tuple.
    uint32_t label = last;
    while (tokens.kind(label) == Lower || tokens.kind(label) == Wildcard) --label;
    if (label > opener && tokens.kind(label) == Upper && tokens.kind(label - 1) == Comma) last = label - 1;
  }
  if (tokens.kind(opener) != OpenCurly) {
    const uint32_t lineStart = startOfLine(tokens, opener, 0);
    for (uint32_t index = opener + 1; index <= last; ++index) {
      if (tokens[index].startsLine && tokens.column(index) <= tokens.column(lineStart)) last = index - 1;
    }
  }
  while (last > opener && !canEndPhrase(tokens.kind(last))) --last;
  return last;
}

}  // namespace parley
