// Guesses at where declarations were meant to start and end, and what is kept of a broken one.
#include <fmt/format.h>

#include "source/limits.h"
#include "syntax/slips/slips.h"
#include "syntax/spellings.h"

namespace parley {

using enum TokenKind;

uint32_t Slips::declarationAt(uint32_t begin) {
  const DeclarationExtent extent = extentOfDeclaration(tokens_, begin);
  if (begin >= tokens_.commentedOutFrom()) {
    pushBroken({begin, extent.end});
  } else {
    enter({begin, extent.end});
    // The error about a `case` in braces also covers where they stand.
    const auto closesArms = [&](uint32_t index) {
      return isFreeST5() && tokens_.kind(index) == CloseCurly && tokens_.kind(begin) != Type &&
             surplusOf(tokens_, range_, Arrow, End) > 0 && tokens_.kind(begin + 1) != Colon;
    };
    if (!extent.unindented.empty() && !closesArms(extent.unindented[0])) reportIndentation(extent.unindented);
    declarationsIn(range_);
  }
  return extent.end;
}

void Slips::declaration() {
  if (block_.column > 0)
    return isOutermost() && tokens_.kind(block_.keyword) == Mutual && !isQuiet_ &&
                   range_.begin == block_.keyword
               ? mutualItem()
               : Parser::declaration();
  if (isFreeST5() && explainDeclaration5()) return;
  if (explainForeignDeclaration()) return pushBroken(range_);
  Parser::declaration();
}

void Slips::abandonDeclaration() {
  if (isOutermost()) pushBroken(range_);
  stop();
}

// After a definition's parameters. Whether to look for its `=` all the same.
bool Slips::lacksBody() {
  if (startsStep(kind_)) return true;
  if (!isFreeST5() || !explainBareParameter()) {
    complain(Code::MissingToken, tokens_[itemStart()].span,
             "This definition has no `=` after its name and parameters.")
        .note("A definition is `name parameters = expression`, and a signature is `name : type`.");
  }
  stop();
  return false;
}

// Also at Haskell's `f :: T`, for no program may define `::`.
bool Slips::atSignature() const {
  const bool isOperatorName = at(OpenRound) && isOperator(ahead(1)) && ahead(2) == CloseRound;
  if (ahead(isOperatorName ? 3 : 1) != Cons || (!at(Lower) && !at(OpenRound))) return Parser::atSignature();
  // In FreeST 5, `x :: xs = e` takes a list apart.
  for (uint32_t index = position_ + 1; isFreeST5() && index < end_ && !tokens_[index].startsLine; ++index) {
    if (tokens_.kind(index) == Equals) return false;
  }
  return true;
}

NodeId Slips::declaredType() {
  if (ahead(1) != Colon || ahead(3) == Equals || ahead(4) == Equals || ahead(3) == Lower ||
      spellsKind(position_ + 2)) {
    return kindedBinder();
  }
  const NodeId name = takeName(NodeKind::Binder);
  complain(Code::UnexpectedToken, here(), "A type is defined with `=`; only its kind follows a `:`.")
      .fix("Write `=`", {{here(), "="}});
  stop();
  return name;
}

void Slips::lacksSignatureEnd() {
  if (!at(Equals) || isQuiet_ || startOfLine(tokens_, position_, itemStart()) != itemStart())
    return lacksEnd();
  const std::string_view name =
      tokens_.text(cover(tokens_[itemStart()].span,
                         tokens_[itemStart() + (tokens_.kind(itemStart()) == OpenRound ? 2 : 0)].span));
  complain(Code::ForeignSyntax, here(), "A signature and its definition are two declarations.")
      .fix("Put the definition on its own line", {{gap(), fmt::format("{}{} ", lineBreak(), name)}});
  stop();
}

void Slips::lacksEnd() {
  const uint32_t line = startOfLine(tokens_, position_, range_.begin);
  const bool endsHead = line == position_ || at(Colon) || at(Equals);
  if (!isQuiet_ && !isFreeST5() && line > range_.begin && endsHead && canEndPhrase(tokens_.kind(line - 1)) &&
      !tokens_[line].inFirstColumn && !atWord("where") && looksLikeDeclaration(tokens_, line)) {
    indentedDeclaration_ = line;
  } else if (at(In) || at(Then) || at(Else)) {
    complain(Code::UnexpectedToken, here(),
             fmt::format("This `{}` belongs to no `{}`.", spellingOf(kind_), at(In) ? "let" : "if"));
  } else if (at(Equals) && line > range_.begin && !explainForeignToken()) {
    complain(Code::UnexpectedToken, here(), "A variable is bound with `let`, as in `let x = 1 in …`.");
  } else {
    expected("the end of the declaration");
  }
  stop();
}

// The range holds one declaration, unless others were indented by mistake.
void Slips::declarationsIn(TokenRange range) {
  for (;;) {
    const uint32_t first = mark();
    const size_t reported = diagnostics_.size();
    const uint32_t errors = errors_;
    declaration();
    if (!indentedDeclaration_) return;
    const uint32_t split = *indentedDeclaration_;
    pending_.resize(first);
    diagnostics_.resize(reported);
    errors_ = errors;
    enter({range.begin, split});
    declaration();
    indentedDeclaration_.reset();
    range.begin = split;
    enter(range);
    reportIndentedDeclaration(split);
  }
}

// Keeps the names of a declaration that did not parse, so that their uses are not errors too.
void Slips::pushBroken(TokenRange range) {
  const uint32_t first = mark();
  const auto keep = [&](uint32_t index) {
    const TokenKind kind = tokens_.kind(index);
    if (index < range.end && (kind == Lower || kind == Upper)) {
      push(leaf(NodeKind::Binder, tokens_[index].span, nameAt(index)));
    }
  };
  const TokenKind keyword = tokens_.kind(range.begin);
  const bool startsWithName = keyword == Lower && !tokens_.isWord(range.begin, "newtype");
  keep(startsWithName ? range.begin : range.begin + 1);
  if (keyword == Upper) keep(range.begin);
  if (range.begin + 1 < range.end && isOperator(tokens_.kind(range.begin + 1)) && !isFreeST2() &&
      tokens_.kind(range.begin + 1) != Cons) {
    const Token& symbol = tokens_[range.begin + 1];
    push(leaf(NodeKind::Binder, symbol.span, names_.intern(spellingOf(symbol.kind))));
  }
  for (uint32_t index = range.begin + 1; startsWithName && tokens_.kind(index) == Comma; index += 2)
    keep(index + 1);
  if (isFreeST5() && (keyword == OpenRound || keyword == OpenSquare)) {
    for (uint32_t index = range.begin + 2;
         index < range.end && tokens_.kind(index) != Equals && tokens_.kind(index) != Colon; ++index) {
      if (tokens_.kind(index) == Lower) keep(index);
    }
  }
  for (uint32_t index = range.begin + 2; keyword == Type && tokens_.kind(index) == Comma; index += 2)
    keep(index + 1);
  const bool mayBeData = !startsWithName && keyword != Type &&
                         (!isFreeST5() || keyword == Data || keyword == Upper || keyword == Lower);
  for (uint32_t index = range.begin + 2; mayBeData && index < range.end; ++index) {
    const TokenKind before = tokens_.kind(index - 1);
    const bool followsName = index == range.begin + 2 && keyword == Data;
    if (tokens_.kind(index) == Upper && (before == Equals || before == Bar || followsName)) keep(index);
  }
  const bool isClause =
      isFreeST5() && startsWithName && mark() == first + 1 && startsParameter(tokens_.kind(range.begin + 1));
  push(collect(NodeKind::Broken, cover(tokens_[range.begin].span, tokens_[range.end - 1].span), first,
               isClause));
}

void Slips::reportIndentation(const std::vector<uint32_t>& lines) {
  if (lines[0] >= tokens_.commentedOutFrom()) return;
  std::vector<Edit> edits;
  edits.reserve(lines.size());
  for (const uint32_t line : lines) edits.push_back({tokens_[line].span.start(), "  "});
  complain(Code::Indentation, tokens_[lines[0]].span, "This line should be indented.")
      .note("It continues the declaration above, but whatever stands in the first column starts a new one.")
      .fix(lines.size() == 1 ? "Indent the line" : fmt::format("Indent these {} lines", lines.size()),
           std::move(edits));
}

// All such lines of a file share one error, for they mostly come from one paste.
void Slips::reportIndentedDeclaration(uint32_t first) {
  const Span token = tokens_[first].span;
  const SourceFile& file = tokens_.file();
  const Edit dedent{{file.offset({file.position(token.begin).line, 1}), token.begin}, ""};
  if (dedentError_) {
    Fix& fix = diagnostics_[*dedentError_].fixes[0];
    fix.title = "Move the declarations to the first column";
    fix.edits.push_back(dedent);
    return;
  }
  if (errors_ < limits::syntaxErrors) dedentError_ = diagnostics_.size();
  mend(Code::Indentation, token, "This declaration should start in the first column.")
      .note("An indented line continues the declaration above it.")
      .fix("Move it to the first column", {dedent});
  hasError_ = false;
}

}  // namespace parley
