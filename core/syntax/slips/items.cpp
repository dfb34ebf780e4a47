// Slips between the items of FreeST 5's blocks, which only layout sets apart.
#include <fmt/format.h>

#include "syntax/slips/slips.h"

namespace parley {

using enum TokenKind;

namespace {

// The first token from `index` on, in the direction of `step`, that cannot be part of a pattern.
uint32_t pastPattern(const Tokens& tokens, TokenRange range, uint32_t index, int step) {
  for (int depth = 0; index > range.begin && index < range.end; index += step) {
    const TokenKind kind = tokens.kind(index);
    depth += isOpener(kind) ? step : isCloser(kind) ? -step : 0;
    const bool belongs =
        startsParameter(kind) || isCloser(kind) || kind == Ampersand || kind == Question || kind == Cons;
    if (depth < 0 || (depth == 0 && !belongs)) break;
  }
  return index;
}

}  // namespace

void Slips::arm5() {
  if (at(OpenCurly)) explainBraces(std::nullopt);
  if (at(Bar)) explainBars();
  Parser::arm5();
  if (!at(Comma) || !tokens_[position_ + 1].startsLine ||
      tokens_.layoutColumn(position_ + 1) != block_.column)
    return;
  for (uint32_t index = position_ + 1; index < end_ && tokens_.kind(index) != Arrow; ++index) {
    if (tokens_[index + 1].startsLine || tokens_.kind(index) == Lambda) return;
  }
  mend(Code::OtherDialect, here(), "In FreeST 5, no comma stands between branches.")
      .fix("Remove the comma", {{here(), ""}});
  advance();
}

// At the `|` before the first branch, as in OCaml.
void Slips::explainBars() {
  std::vector<Edit> edits;
  for (uint32_t index = position_; index < range_.end && !isQuiet_; ++index) {
    if (index > position_ && !tokens_[index].startsLine) continue;
    if (tokens_.layoutColumn(index) < block_.column) break;
    if (tokens_.kind(index) == Bar && tokens_.layoutColumn(index) == block_.column)
      edits.push_back({{tokens_[index].span.begin, tokens_[index + 1].span.begin}, ""});
  }
  complain(Code::ForeignSyntax, here(), "A branch starts with its pattern, without a `|`.")
      .fix(edits.size() == 1 ? "Remove the `|`" : "Remove each `|`", std::move(edits));
  stop();
}

// Reports a `;`, `,` or `|` at the cursor or shortly before it, if it is meant to start another item of a
// block.
bool Slips::explainSeparator() {
  uint32_t separator = position_;
  uint32_t symbol = position_;  // the one that ends the item's head
  if (at(Comma) || at(Bar)) {
    symbol = pastPattern(tokens_, range_, position_ + 1, 1);
  } else {
    separator = pastPattern(tokens_, range_, position_ - 1, -1);
    if (tokens_.kind(separator) != Semicolon) return false;
  }
  const bool isArm = tokens_.kind(symbol) == Arrow;
  if (symbol == separator + 1 || (!isArm && tokens_.kind(symbol) != Equals)) return false;
  uint32_t keyword = separator;
  for (int closed = 0; keyword > range_.begin; --keyword) {
    const TokenKind kind = tokens_.kind(keyword);
    closed += isCloser(kind) || kind == In ? 1 : isOpener(kind) || kind == Let ? -1 : 0;
    if (closed < 0 || (closed == 0 && kind == (isArm ? Of : Where))) break;
  }
  const TokenKind opener = tokens_.kind(keyword);
  if (isArm ? opener != Of : opener != Let && opener != Where) return false;
  const Span between{tokens_[separator - 1].span.end, tokens_[separator + 1].span.begin};
  Diagnostic& error = complain(
      Code::ForeignSyntax, tokens_[separator].span,
      fmt::format("Each {} starts a line of its own, with no `{}` before it.",
                  isArm ? "branch of a `case`" : fmt::format("declaration of a `{}`", tokens_.text(keyword)),
                  tokens_.text(separator)));
  error.label(tokens_[keyword + 1].span, "all start in this column");
  if (tokens_.text(between).find_first_not_of(" \t\n;,|") != std::string_view::npos) return true;
  error.fix("Start a new line", {{between, '\n' + std::string(tokens_.layoutColumn(keyword + 1) - 1, ' ')}});
  return true;
}

// At the `{` after `of`, or after the `with` of the `match` at that token.
void Slips::explainBraces(std::optional<uint32_t> match) {
  const uint32_t line = startOfLine(tokens_, position_ - 1, range_.begin);
  uint32_t column = tokens_.layoutColumn(line);
  for (uint32_t index = line; index + 1 < position_; ++index) {
    if (tokens_.kind(index) == Let || tokens_.kind(index) == Where) column = tokens_.layoutColumn(index + 1);
  }
  const bool hasLines = tokens_[position_ + 1].startsLine;
  column = hasLines                        ? tokens_.layoutColumn(position_ + 1)
           : tokens_[position_].startsLine ? tokens_.layoutColumn(position_)
                                           : column + 2;
  std::vector<Edit> edits;
  if (match) edits = {{tokens_[*match].span, "case"}, {previous(), "of"}};
  uint32_t index = position_;
  for (int depth = 0; index < range_.end; ++index) {
    const TokenKind kind = tokens_.kind(index);
    depth += isOpener(kind) ? 1 : isCloser(kind) ? -1 : 0;
    if (depth > 1 || (depth == 1 && index > position_ && kind != Comma)) continue;
    const Span before{tokens_[index - 1].span.end, tokens_[index].span.begin};
    const bool hasComment = tokens_.text(before).find_first_not_of(" \t\n") != std::string_view::npos;
    edits.push_back({{hasComment ? before.end : before.begin, tokens_[index].span.end}, ""});
    if (depth == 0) break;
    const Span next = tokens_[index + 1].span;
    if (!hasLines || !tokens_[index + 1].startsLine)
      edits.back() = {{edits.back().span.begin, next.begin}, '\n' + std::string(column - 1, ' ')};
    if (match) edits.push_back({next.start(), "&"});
  }
  Diagnostic& error =
      match
          ? complain(Code::OtherDialect, tokens_[*match].span,
                     "FreeST 5 has no `match`: a `case` with patterns such as `&Label c` waits for a label.")
          : complain(Code::OtherDialect, here(),
                     "In FreeST 5, the branches of a `case` have no braces or commas.");
  error.note("Each branch starts a line, and all start in the same column.");
  // An operator after the `}` would become part of the last branch.
  if (index < range_.end && !isOperator(tokens_.kind(index + 1)))
    error.fix("Write it as FreeST 5 does", std::move(edits));
  stop();
}

// Each declaration of a `mutual` in the file stands or falls by itself.
void Slips::mutualItem() {
  const TokenRange whole = range_;
  uint32_t end = position_ + 1;
  while (end < whole.end && !(tokens_[end].startsLine && tokens_.layoutColumn(end) == block_.column &&
                              canStartItem(tokens_.kind(end))))
    ++end;
  enter({position_, end});
  Parser::declaration();
  enter({end, whole.end});
  range_ = whole;
}

// A `;` that ends the last line of a `let` is meant as its `in`, and `&A` as a pattern.
bool Slips::atOperator() const {
  const bool endsLet = at(Semicolon) && ahead(1) == End && block_.column > 0 &&
                       tokens_.kind(block_.keyword) == Let && position_ + 1 < end_ &&
                       tokens_.kind(position_ + 1) != In &&
                       tokens_.layoutColumn(position_ + 1) < block_.column;
  const bool startsArm = isFreeST5() && at(Ampersand) && ahead(1) == Upper && tokens_.touchesNext(position_);
  return Parser::atOperator() && !endsLet && !startsArm;
}

void Slips::lacksIn5(uint32_t let) {
  const bool hasSemicolon = at(Semicolon);
  const bool startsRest = tokens_[position_].startsLine && !at(End) && (atArgument() || startsStep(kind_));
  if (!hasSemicolon && !startsRest && !at(Let)) return lacksIn(let);
  const Span place = hasSemicolon ? advance() : previous().finish();
  mend(Code::MissingToken, tokens_[let].span, "This `let` has no `in`.")
      .label(place, "`in` belongs here")
      .fix("Add `in`", {{place, " in"}});
}

}  // namespace parley
