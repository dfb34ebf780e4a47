#include "api/unfinished.h"

#include <optional>
#include <vector>

#include "syntax/lexer.h"

namespace parley {
namespace {

// What each unfinished construct still needs.
constexpr std::string_view needsLetValue = " = hole in hole";
constexpr std::string_view needsLetBody = " in hole";
constexpr std::string_view needsThen = " then hole else hole";
constexpr std::string_view needsElse = " else hole";
constexpr std::string_view needsCases = " of {Hole hole -> hole}";
constexpr std::string_view needsMatches = " with {Hole hole -> hole}";
constexpr std::string_view needsArmBody = " -> hole}";
constexpr std::string_view needsLastArm = " }";

constexpr std::string_view needsLaidOutCases = " of _ -> hole";
constexpr std::string_view needsLaidOutBody = " -> hole";
constexpr std::string_view needsNothing = " ";

struct Construct {
  std::string_view needs;
  uint32_t column = 0;  // of the arms of a `case` in FreeST 5
};

// The constructs that are open after the tokens [first, last), outermost first. `column` is that of the word
// at `last`, if it starts its line.
std::vector<Construct> openConstructs(const Tokens& tokens, uint32_t first, uint32_t last,
                                      std::optional<uint32_t> column) {
  std::vector<Construct> open;
  const auto advance = [&](std::string_view from, std::string_view to) {
    if (!open.empty() && open.back().needs == from) open.back().needs = to;
  };
  const auto startLine = [&](uint32_t at) {
    while (!open.empty() && open.back().column > at) open.pop_back();
    if (!open.empty() && open.back().column == at) open.back().needs = needsLaidOutBody;
  };
  for (uint32_t index = first; index < last; ++index) {
    if (tokens.areFreeST5() && tokens[index].startsLine) startLine(tokens.layoutColumn(index));
    switch (const TokenKind kind = tokens.kind(index)) {
      case TokenKind::OpenRound:
        open.push_back({")"});
        break;
      case TokenKind::OpenSquare:
        open.push_back({"]"});
        break;
      case TokenKind::OpenCurly: {
        const bool hasArms =
            tokens.kind(index - 1) == TokenKind::Of || tokens.kind(index - 1) == TokenKind::With;
        open.push_back({hasArms ? needsArmBody : "}"});
        break;
      }
      case TokenKind::Let:
        open.push_back({needsLetValue});
        break;
      case TokenKind::If:
        open.push_back({needsThen});
        break;
      case TokenKind::Case:
        open.push_back({tokens.areFreeST5() ? needsLaidOutCases : needsCases});
        break;
      case TokenKind::Match:
        open.push_back({needsMatches});
        break;
      case TokenKind::Equals:
        advance(needsLetValue, needsLetBody);
        break;
      case TokenKind::Then:
        advance(needsThen, needsElse);
        break;
      case TokenKind::Arrow:
        advance(needsArmBody, needsLastArm);
        advance(needsLaidOutBody, needsNothing);
        break;
      case TokenKind::Comma:
        advance(needsLastArm, needsArmBody);
        break;
      default:
        const bool closes = isCloser(kind) || kind == TokenKind::In || kind == TokenKind::Else ||
                            kind == TokenKind::Of || kind == TokenKind::With;
        if (!closes) break;
        while (!open.empty() && open.back().column > 0) open.pop_back();
        if (!open.empty()) open.pop_back();
        if (kind == TokenKind::Of && tokens.areFreeST5())
          open.push_back(
              {needsLaidOutBody, index + 1 < last ? tokens.layoutColumn(index + 1) : column.value_or(1)});
    }
  }
  if (tokens.areFreeST5() && column) startLine(*column);
  return open;
}

// The first token of the signature or definition that holds `word`, where `first` may be a `mutual`.
uint32_t startOfItem(const Tokens& tokens, uint32_t first, uint32_t word) {
  if (tokens.kind(first) != TokenKind::Mutual) return first;
  while (word > first + 1 && tokens.layoutColumn(word) != tokens.layoutColumn(first + 1)) --word;
  return word;
}

Cursor::Place placeInBody(const Tokens& tokens, uint32_t word, bool startsLine,
                          const std::vector<Construct>& open) {
  const TokenKind before = tokens.kind(word - 1);
  if (before == TokenKind::Select) return Cursor::Place::Label;
  const std::string_view needs = open.empty() ? "" : open.back().needs;
  if (needs == needsArmBody && (before == TokenKind::OpenCurly || before == TokenKind::Comma))
    return Cursor::Place::Arm;
  if (needs != needsLaidOutBody) return Cursor::Place::Expression;
  if (before == TokenKind::Ampersand) return Cursor::Place::Offer;
  return before == TokenKind::Of || startsLine ? Cursor::Place::Arm : Cursor::Place::Expression;
}

// For text that holds only spaces and comments.
bool endsInComment(std::string_view gap) {
  for (size_t start = gap.find_first_of("-{"); start != std::string_view::npos;) {
    const size_t end = gap[start] == '{' ? gap.find("-}", start + 2) : gap.find('\n', start);
    if (end == std::string_view::npos) return true;
    start = gap.find_first_of("-{", end + 1);
  }
  return false;
}

bool isWordToken(TokenKind kind) {
  return kind == TokenKind::Lower || kind == TokenKind::Upper || isKeyword(kind);
}

bool startsDeclaration(const Token& token) { return token.inFirstColumn && !isCloser(token.kind); }

// The variable or bracketed expression at `index`, perhaps after a `$`, that a `select` is applied to.
std::string_view argumentAt(const Tokens& tokens, uint32_t index, uint32_t end) {
  if (tokens.kind(index) == TokenKind::Dollar) ++index;
  if (index >= end || (tokens.kind(index) != TokenKind::Lower && tokens.kind(index) != TokenKind::OpenRound))
    return {};
  for (uint32_t last = index, depth = 0; last < end; ++last) {
    if (isOpener(tokens.kind(last))) ++depth;
    if (isCloser(tokens.kind(last))) --depth;
    if (depth == 0) return tokens.text(cover(tokens[index].span, tokens[last].span));
  }
  return {};
}

}  // namespace

Cursor readCursor(const SourceFile& file, uint32_t offset, Dialect dialect) {
  const Tokens tokens(file, nullptr, dialect);
  uint32_t next = 0;  // the first token that starts at the cursor or after it
  while (next < tokens.endIndex() && tokens[next].span.begin < offset) ++next;
  const uint32_t gapStart = next > 0 ? tokens[next - 1].span.end : file.base;
  if (gapStart > offset ? isLiteral(tokens.kind(next - 1))
                        : endsInComment(tokens.text(Span{gapStart, offset}))) {
    return {Cursor::Place::Prose};
  }
  const uint32_t word =
      next > 0 && gapStart >= offset && isWordToken(tokens.kind(next - 1)) ? next - 1 : next;
  const uint32_t wordStart = word < next ? tokens[word].span.begin : offset;
  if (word == 0 || file.position(wordStart).column == 1) return {};

  uint32_t first = word - 1;
  while (first > 0 && !startsDeclaration(tokens[first])) --first;
  first = startOfItem(tokens, first, word - 1);
  if (tokens.kind(first) == TokenKind::Type || tokens.kind(first) == TokenKind::Data)
    return {Cursor::Place::Type};
  uint32_t body = first;
  while (body < word && tokens.kind(body) != TokenKind::Equals && tokens.kind(body) != TokenKind::Colon)
    ++body;
  if (body == word) return {};
  if (tokens.kind(body) == TokenKind::Colon) return {Cursor::Place::Type};
  uint32_t end = next;
  while (end < tokens.endIndex() && !startsDeclaration(tokens[end])) ++end;

  const Position place = file.position(wordStart);
  const bool startsLine = file.position(tokens[word - 1].span.end).line < place.line;
  const std::vector<Construct> open =
      openConstructs(tokens, body, word, startsLine ? std::optional(place.column) : std::nullopt);
  Cursor cursor{placeInBody(tokens, word, startsLine, open), file.text.substr(0, wordStart - file.base),
                wordStart - file.base};
  const bool isLabel = cursor.place == Cursor::Place::Label;
  const bool namesArm =
      cursor.place == Cursor::Place::Offer || (cursor.place == Cursor::Place::Arm && !tokens.areFreeST5());
  cursor.finished += isLabel ? "Hole " : namesArm ? "Hole hole " : "hole ";
  if (isLabel)
    cursor.finished +=
        argumentAt(tokens, word == next && tokens.kind(next) == TokenKind::Upper ? next + 1 : next, end);
  for (size_t index = open.size(); index-- > 0;) cursor.finished += open[index].needs;
  cursor.finished += '\n';
  if (end < tokens.endIndex()) cursor.finished.append(file.text, tokens[end].span.begin - file.base);
  return cursor;
}

}  // namespace parley
