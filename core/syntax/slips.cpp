// What the parser says when the text is not what the grammar expects.
#include <fmt/format.h>

#include "source/limits.h"
#include "syntax/parser.h"
#include "syntax/spellings.h"

namespace parley {

using enum TokenKind;

Diagnostic& Parser::warn(Code code, Span span, std::string message) {
  if (isQuiet_ || ++warnings_ > limits::syntaxErrors) return unheard_ = {};
  return report(diagnostics_, code, span, std::move(message));
}

Diagnostic& Parser::mend(Code code, Span span, std::string message) {
  hasError_ = true;
  if (isQuiet_ || ++errors_ > limits::syntaxErrors) return unheard_ = {};
  return report(diagnostics_, code, span, std::move(message));
}

Diagnostic& Parser::complain(Code code, Span span, std::string message) {
  // The lexer has spoken for a token that it could not read.
  isQuiet_ = isQuiet_ || at(Invalid);
  Diagnostic& error = mend(code, span, std::move(message));
  isQuiet_ = true;
  return error;
}

std::string Parser::describeToken() const {
  if (at(String)) return "a string";
  const std::string_view text = tokens_.text(position_);
  if (text.size() > 60) return isLiteral(kind_) ? "a literal" : "a name";
  return at(Backquote) ? "a backquote" : fmt::format("{}`{}`", isKeyword(kind_) ? "the keyword " : "", text);
}

// Reports the likeliest cause of finding something else than `what`, and stops.
Diagnostic& Parser::expected(std::string_view what) {
  Diagnostic* error = &(unheard_ = {});
  if (isQuiet_ || at(Invalid) || errors_ >= limits::syntaxErrors || explainForeignToken()) {
    stop();
    return unheard_;
  }
  const auto opener = unclosedBracket(tokens_, range_, position_);
  const bool followsPhrase = position_ > 0 && canEndPhrase(tokens_.kind(position_ - 1));
  if (opener && (followsPhrase || at(End))) {
    const std::string closer(spellingOf(closerOf(tokens_.kind(*opener))));
    const Span last = tokens_[likelyLastInside(tokens_, *opener, position_)].span;
    Diagnostic& unclosed = complain(Code::UnclosedBracket, tokens_[*opener].span,
                                    fmt::format("This `{}` is never closed.", tokens_.text(*opener)));
    const bool closesWrongly = isCloser(kind_) &&
                               !unclosedBracket(tokens_, {range_.begin, position_}, *opener) &&
                               last == previous();
    if (closesWrongly) {
      unclosed.label(here(), "this closes another kind of bracket")
          .fix(fmt::format("Write `{}`", closer), {{here(), closer}});
    } else if (followsPhrase) {
      unclosed.fix(fmt::format("Add `{}`", closer), {{last.finish(), closer}});
    }
  } else if (isCloser(kind_) && surplusOf(tokens_, range_, kind_, openerOf(kind_)) > 0) {
    Diagnostic& unmatched =
        complain(Code::UnmatchedBracket, here(), fmt::format("This `{}` closes nothing.", spellingOf(kind_)));
    unmatched.note(fmt::format("Either it is one too many, or a `{}` is missing before it.",
                               spellingOf(openerOf(kind_))));
    if (followsPhrase) unmatched.fix("Remove it", {{here(), ""}});
  } else if (at(End)) {
    const Span last = position_ > range_.begin ? previous() : here();
    error = &complain(Code::MissingToken, last,
                      position_ > range_.begin && last.end - last.begin < 60
                          ? fmt::format("Expected {} after this `{}`.", what, tokens_.text(last))
                          : fmt::format("Expected {}.", what));
  } else {
    error = &complain(Code::UnexpectedToken, here(),
                      fmt::format("Expected {}, but found {}.", what, describeToken()));
  }
  stop();
  return *error;
}

// An Error node for a phrase that is absent. Parsing goes on where the text after the hole makes sense.
NodeId Parser::missing(std::string_view what) {
  const Span hole = gap();
  const bool endsPhrase =
      at(End) || isCloser(kind_) || at(Comma) || at(In) || at(Then) || at(Else) || at(Of) || at(With);
  const uint32_t end = end_;
  if (endsPhrase && position_ > 0 && tokens_.kind(position_ - 1) == Semicolon) {
    complain(Code::UnexpectedToken, previous(), "Nothing follows this `;`.")
        .note("A `;` stands between two steps; the last step has none.")
        .fix("Remove the `;`", {{previous(), ""}});
  }
  expected(what);
  if (endsPhrase) {
    end_ = end;
    kind_ = ahead(0);
  }
  return leaf(NodeKind::Error, hole);
}

bool Parser::expect(TokenKind kind, std::string_view purpose) {
  if (accept(kind)) return true;
  const bool introducesType = kind == Dot || (kind == Colon && brackets_ + phrases_ > 0);
  if (!isQuiet_ && (introducesType ? atType() : startsStep(kind_) && (kind == Equals || kind == Arrow))) {
    insertMissing(spellingOf(kind), position_, fmt::format("Expected `{}` {}.", spellingOf(kind), purpose));
    isQuiet_ = true;
    return true;
  }
  expected(fmt::format("`{}` {}", spellingOf(kind), at(End) ? "and more" : purpose));
  return false;
}

// Also takes a symbol that is often written in place of the right one.
bool Parser::expectInstead(TokenKind kind, std::initializer_list<TokenKind> mistaken,
                           std::string_view purpose) {
  if (at(kind) || std::find(mistaken.begin(), mistaken.end(), kind_) == mistaken.end())
    return expect(kind, purpose);
  const std::string right(spellingOf(kind));
  mend(Code::UnexpectedToken, here(),
       fmt::format("FreeST writes `{}` {}, not `{}`.", right, purpose, tokens_.text(position_)))
      .fix(fmt::format("Write `{}`", right), {{here(), right}});
  advance();
  return true;
}

// Reports a symbol that is missing before the token at `before`, and offers to add it to the line above.
Diagnostic& Parser::insertMissing(std::string_view symbol, uint32_t before, std::string message) {
  const Span last = tokens_[before - 1].span;
  const bool hugs = symbol == "," || symbol == ";" || (symbol == ":" && brackets_ + phrases_ > 0);
  return mend(Code::MissingToken, last, std::move(message))
      .fix(fmt::format("Add `{}`", symbol), {{last.finish(), fmt::format("{}{}", hugs ? "" : " ", symbol)}});
}

void Parser::expectCloser(uint32_t opener) {
  const TokenKind closer = closerOf(tokens_.kind(opener));
  if (!accept(closer)) expected(fmt::format("`{}`", spellingOf(closer)));
}

// After an item of a list in brackets: whether another follows.
bool Parser::anotherItem(TokenKind closer) {
  if (at(Comma) && ahead(1) == closer) {
    mend(Code::UnexpectedToken, here(), "No comma follows the last item.")
        .fix("Remove the comma", {{here(), ""}});
    advance();
    return false;
  }
  if (accept(Comma)) return true;
  if ((at(Bar) || at(Semicolon)) && ahead(1) == Upper)
    return expectInstead(Comma, {Bar, Semicolon}, "between branches");
  if ((!at(Upper) && !at(Lower)) || (ahead(1) != Colon && tokens_.kind(position_ - 1) != CloseCurly))
    return false;
  if (isQuiet_ || unclosedBracket(tokens_, range_, position_)) return false;
  insertMissing(",", position_, "A comma is missing between two branches.");
  isQuiet_ = errors_ > limits::syntaxErrors;
  return true;
}

// The pattern of the next arm has been read as arguments, up to its arrow.
void Parser::reportMissingArmComma(uint32_t armStart) {
  uint32_t arrow = position_;
  while (tokens_.kind(arrow) == Wildcard || tokens_.kind(arrow) == Lower) ++arrow;
  if (isQuiet_ || tokens_.kind(arrow) != Arrow || unclosedBracket(tokens_, range_, position_)) return;
  uint32_t next = startOfLine(tokens_, position_, armStart);
  if (next == armStart || (tokens_.kind(next) != Upper && tokens_.kind(next) != Wildcard)) {
    for (next = position_ - 1; tokens_.kind(next) == Lower || tokens_.kind(next) == Wildcard;) --next;
    if (tokens_.kind(next) != Upper || next <= armStart) return;
  }
  if (tokens_.kind(next - 1) == Semicolon) {
    const Span semicolon = tokens_[next - 1].span;
    mend(Code::UnexpectedToken, semicolon, "FreeST writes `,` between branches, not `;`.")
        .fix("Write `,`", {{semicolon, ","}});
  } else {
    insertMissing(",", next, "A comma is missing between two branches.");
  }
  stop();
}

void Parser::expectIn(uint32_t let) {
  if (accept(In)) return;
  if (isQuiet_ || at(Invalid)) return stop();
  const Span keyword = tokens_[let].span;
  const auto nextLine = nextLineAtLevelOf(tokens_, let, std::min(position_ + 1, end_));
  const uint32_t line = startOfLine(tokens_, position_, let);
  const std::string message = "This `let` has no `in`.";
  const auto addIn = [&](uint32_t before, bool addsLet) {
    const Token& last = tokens_[before - 1];
    const bool replaces = last.kind == Semicolon;
    std::vector<Edit> edits{{replaces ? last.span : last.span.finish(), " in"}};
    if (addsLet) edits.push_back({tokens_[before].span.start(), "let "});
    mend(Code::MissingToken, keyword, message)
        .label(replaces ? last.span : last.span.finish(), "`in` belongs here")
        .fix(addsLet ? "Give each variable its own `let … in`" : "Add `in`", std::move(edits));
  };
  if (at(Equals) && line > let) {
    addIn(line, true);
  } else if (nextLine && *nextLine < position_ &&
             (at(End) || at(Let) || at(Comma) || at(Else) || isCloser(kind_))) {
    addIn(*nextLine, false);
  } else if (at(Let) || (tokens_[position_].startsLine && startsStep(kind_))) {
    return addIn(position_, false);
  } else if (at(End) || at(Comma) || at(Else)) {
    complain(Code::MissingToken, keyword, message)
        .note("Write `let x = value in rest`, where the rest may use `x`.");
  } else {
    expected("`in`").label(keyword, "for this `let`");
  }
  stop();
}

// `then` and `else` for the `if` at `first`, `of` for `case`, `with` for `match`.
void Parser::expectPartner(TokenKind keyword, uint32_t first) {
  if (accept(keyword)) return;
  if (keyword == Else && at(Then)) explainElseIf(first);
  if (isQuiet_) return stop();
  const std::string_view opening = tokens_.text(first);
  const std::string message = fmt::format("This `{}` has no `{}`.", opening, spellingOf(keyword));
  if ((keyword == Of || keyword == With) && (at(Of) || at(With))) {
    mend(Code::UnexpectedToken, here(),
         fmt::format("`{}` goes with `{}`, not `{}`.", opening, spellingOf(keyword), spellingOf(kind_)))
        .note("`case … of` takes a data value apart; `match … with` waits for a label on a channel.")
        .fix(fmt::format("Write `{}`", spellingOf(keyword)), {{here(), std::string(spellingOf(keyword))}});
    advance();
  } else if ((keyword == Of || keyword == With) && at(OpenCurly)) {
    insertMissing(spellingOf(keyword), position_, message);
  } else if (startsStep(kind_) && tokens_.kind(first) == If && surplusOf(tokens_, range_, If, keyword) > 0) {
    insertMissing(spellingOf(keyword), position_,
                  fmt::format("The keyword `{}` is missing after this.", spellingOf(keyword)));
    isQuiet_ = true;
  } else if (keyword == Then && at(Equals)) {
    complain(Code::UnexpectedToken, here(), "Values are compared with `==`.")
        .fix("Write `==`", {{here(), "=="}});
    stop();
  } else if (at(End) || at(Else) || at(In) || at(Comma) || (keyword == Else && isCloser(kind_))) {
    Diagnostic& error = complain(Code::MissingToken, tokens_[first].span, message);
    if (keyword == Then || keyword == Else) {
      error.note("An `if` gives a value either way, so it has all three parts: `if … then … else …`.");
    }
    stop();
  } else {
    expected(fmt::format("`{}`", spellingOf(keyword)))
        .label(tokens_[first].span, fmt::format("for this `{}`", opening));
  }
}

void Parser::expectEnd() {
  if (at(End)) return;
  const uint32_t line = startOfLine(tokens_, position_, range_.begin);
  const bool endsHead = line == position_ || at(Colon) || at(Equals);
  if (!isQuiet_ && line > range_.begin && endsHead && canEndPhrase(tokens_.kind(line - 1)) &&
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

// Whether a name stands at the cursor. One in the wrong case is reported, and counts.
bool Parser::expectName(Naming naming) {
  constexpr std::string_view nouns[] = {"a variable or function", "a type variable", "a type",
                                        "a constructor",          "a label",         "a record's field"};
  const std::string_view noun = nouns[static_cast<size_t>(naming)];
  const bool wantsUpper = naming == Naming::Type || naming == Naming::Constructor || naming == Naming::Label;
  if (at(wantsUpper ? Upper : Lower)) return true;
  if (!at(Upper) && !at(Lower)) {
    if (isKeyword(kind_) && (ahead(1) == Equals || ahead(1) == Colon)) {
      complain(Code::UnexpectedToken, here(),
               fmt::format("`{}` is a keyword, so it cannot be a name.", tokens_.text(position_)));
    }
    expected(naming == Naming::Label ? std::string(noun) : fmt::format("the name of {}", noun));
    return false;
  }
  std::string right(tokens_.text(position_));
  Diagnostic& error = complain(
      Code::NameCase, here(),
      fmt::format("The name of {} starts with a {} letter.", noun, wantsUpper ? "capital" : "small"));
  if (const char initial = static_cast<char>(right[0] | 0x20); initial >= 'a' && initial <= 'z') {
    right[0] = static_cast<char>(right[0] ^ 0x20);
    error.fix(fmt::format("Write `{}`", right), {{here(), right}});
  }
  return true;
}

void Parser::reportIndentation(const std::vector<uint32_t>& lines) {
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
void Parser::reportIndentedDeclaration(uint32_t first) {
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

// At the `;` after `step`, which may be the first of an `else`.
void Parser::warnIfElseSeemsToEnd(NodeId step) {
  const Node& branch = tree_[pending_.back()];
  if (branch.kind != NodeKind::Branch || ahead(1) == End || !tokens_[position_ + 1].startsLine) return;
  const std::string_view between = tokens_.text({branch.span.end, std::max(branch.span.end, beginOf(step))});
  const size_t keyword = between.rfind("else");
  // An `else` at the end of its line is a well-known way to go on without indenting.
  if (keyword == std::string_view::npos || between.find('\n', keyword) != std::string_view::npos) return;
  const SourceFile& file = tokens_.file();
  const size_t indentation = file.line(file.position(branch.span.begin).line).find_first_not_of(" \t");
  if (tokens_.column(position_ + 1) > indentation + 1) return;
  const uint32_t begin = branch.span.end + static_cast<uint32_t>(keyword);
  warn(Code::MisleadingIndentation, tokens_[position_ + 1].span,
       "This step is part of the `else` above it, though it is not indented so.")
      .label({begin, begin + 4}, "this takes in all that follows")
      .note("To take the step either way, put the whole `if` in brackets. Otherwise indent the step.");
}

// Whether the expressions among the nodes added since `firstNode` lie too deep inside one another.
bool Parser::isTooDeepSince(uint32_t firstNode) {
  if (tree_.size() - firstNode <= limits::expressionDepth) return false;
  std::vector<uint16_t> heights(tree_.size() - firstNode);
  for (uint32_t index = firstNode; index < tree_.size(); ++index) {
    const Node& node = tree_[NodeId{index}];
    uint16_t& height = heights[index - firstNode];
    for (const NodeId child : tree_.children(NodeId{index}))
      height = std::max(height, heights[indexOf(child) - firstNode]);
    const bool isExpression =
        node.kind >= NodeKind::IntLiteral && node.kind <= NodeKind::Block && node.kind != NodeKind::Arm;
    if (!isExpression || ++height <= limits::expressionDepth) continue;
    complain(Code::NestingTooDeep, node.span,
             fmt::format("This expression has parts more than {} levels deep, which is the limit.",
                         limits::expressionDepth))
        .note("Give an inner part a name of its own.");
    return true;
  }
  return false;
}

void Parser::reportTooDeep() {
  complain(Code::NestingTooDeep, at(End) ? previous() : here(),
           fmt::format("This is nested more than {} levels deep, which is the limit.", limits::nesting))
      .note("Give an inner part a name of its own.");
  stop();
}

}  // namespace parley
