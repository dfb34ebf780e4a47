// Errors for what is right in another language.
#include <fmt/format.h>

#include "source/limits.h"
#include "syntax/slips/slips.h"
#include "syntax/spellings.h"

namespace parley {

using enum TokenKind;

// In `a < b and c < d`, the word has been read as an argument of `b`.
void Slips::chainedComparison(NodeId middle) {
  for (uint32_t index = position_;
       index-- > range_.begin && tokens_[index].span.begin > beginOf(middle) && !isQuiet_;) {
    if (!tokens_.isWord(index, "and") && !tokens_.isWord(index, "or")) continue;
    const std::string symbol = tokens_.isWord(index, "and") ? "&&" : "||";
    complain(Code::ForeignSyntax, tokens_[index].span,
             fmt::format("FreeST writes `{}` as `{}`.", tokens_.text(index), symbol))
        .fix(fmt::format("Write `{}`", symbol), {{tokens_[index].span, symbol}});
  }
  complain(Code::UnexpectedToken, here(), "Comparisons do not chain.")
      .note("Join two comparisons with `&&`, as in `a < b && b < c`.");
}

// At a second `then` of the `if` at `first`: an `elif` before it has been read as an argument.
void Slips::explainElseIf(uint32_t first) {
  const auto isElseIf = [&](uint32_t index) {
    return tokens_.isWord(index, "elif") || tokens_.isWord(index, "elsif") || tokens_.isWord(index, "elseif");
  };
  if (isQuiet_) return;
  uint32_t word = position_;
  while (word > first && !isElseIf(word)) --word;
  if (word == first) return;
  std::vector<Edit> edits;
  for (uint32_t index = word; index < range_.end; ++index) {
    if (isElseIf(index)) edits.push_back({tokens_[index].span, "else if"});
  }
  complain(Code::ForeignSyntax, tokens_[word].span,
           fmt::format("FreeST writes `{}` as `else if`.", tokens_.text(word)))
      .fix("Write `else if`", std::move(edits));
}

// At the first backquote of ``a `f` b``.
void Slips::explainBackquotes() {
  // The far end of the operand that has this token at its near end.
  const auto across = [&](uint32_t index, int step) -> std::optional<uint32_t> {
    for (int depth = 0; index > range_.begin && index < end_; index += step) {
      const TokenKind kind = tokens_.kind(index);
      depth += kind == OpenRound ? step : kind == CloseRound ? -step : 0;
      if (depth > 0) continue;
      const TokenKind beyond = index + step < end_ ? tokens_.kind(index + step) : End;
      const bool goesOn = step < 0 ? canEndPhrase(beyond) : startsParameter(beyond);
      const bool bindsTighter =
          beyond == Backquote || beyond == Caret || (step < 0 && (beyond == Star || beyond == Slash));
      const bool isAtom = depth == 0 && (canEndPhrase(kind) || kind == OpenRound) && kind != CloseSquare &&
                          kind != CloseCurly;
      return isAtom && !goesOn && !bindsTighter ? std::optional(index) : std::nullopt;
    }
    return std::nullopt;
  };
  const std::string_view name = tokens_.text(position_ + 1);
  Diagnostic& error = complain(Code::ForeignSyntax, cover(here(), tokens_[position_ + 2].span),
                               "FreeST has no infix functions.")
                          .note(fmt::format("Put the function first, as in `{} a b`.", name));
  const std::optional<uint32_t> left = across(position_ - 1, -1);
  if (!left || !across(position_ + 3, 1)) return;
  error.fix(fmt::format("Put `{}` first", name),
            {{tokens_[*left].span.start(), fmt::format("{} ", name)},
             {{previous().end, tokens_[position_ + 3].span.begin}, " "}});
}

// Reports the unexpected token at the cursor if it is a known habit or a known omission.
bool Slips::explainForeignToken() {
  if (position_ > 0 && isFreeST5() && explainToken5()) return true;
  if (at(End) || position_ == 0) return false;
  const Token& before = tokens_[position_ - 1];
  const Span withNext = cover(here(), tokens_[position_ + 1].span);
  const bool touchesPrevious = position_ > range_.begin && tokens_.touchesNext(position_ - 1);
  const bool followsPhrase = position_ > range_.begin && canEndPhrase(before.kind);
  const NodeKind latest = tree_[NodeId{tree_.size() - 1}].kind;
  const bool followsType = followsPhrase && latest >= NodeKind::TypeName && latest <= NodeKind::VoidType;
  const auto habit = [&](Span span, std::string message) -> Diagnostic& {
    return complain(Code::ForeignSyntax, span, std::move(message));
  };
  if (at(Bang) && ahead(1) == Equals && tokens_.touchesNext(position_)) {
    habit(withNext, "FreeST writes \"not equal\" as `/=`.").fix("Write `/=`", {{withNext, "/="}});
  } else if (at(Slash) && (touchesPrevious ? before.kind == Slash : ahead(1) == Slash)) {
    const Span both = touchesPrevious && before.kind == Slash ? cover(before.span, here()) : withNext;
    habit(both, "A comment starts with `--`.").fix("Write `--`", {{both, "--"}});
  } else if (at(CloseCurly) && before.kind == Minus && touchesPrevious) {
    complain(Code::UnmatchedBracket, cover(before.span, here()), "This `-}` closes no comment.")
        .note(isFreeST5() ? "Each `-}` needs a `{-` before it."
                          : "Comments do not nest: the first `-}` ends the comment.");
  } else if (at(Backquote) && ahead(1) == Lower && ahead(2) == Backquote) {
    explainBackquotes();
  } else if (atWord("deriving") && tokens_.kind(range_.begin) == Data) {
    habit(here(), "FreeST has no `deriving`: any value can be printed.")
        .fix("Remove it", {{{before.span.end, tokens_[range_.end - 1].span.end}, ""}});
  } else if (tokens_.kind(range_.begin) == Type && followsType &&
             (at(Bar) || (at(Upper) && surplusOf(tokens_, range_, Bar, End) > 0))) {
    habit(tokens_[range_.begin].span, "A type with constructors is declared with `data`.")
        .fix("Write `data`", {{tokens_[range_.begin].span, "data"}});
  } else if (atWord("where")) {
    habit(here(), "FreeST has no `where`.").note("Use `let … in`, or define the name at the top level.");
  } else if (at(Wildcard) && (followsPhrase || before.kind == Equals || before.kind == In)) {
    complain(Code::UnexpectedToken, here(), "`_` can only be bound: it has no value to use.");
  } else if (followsPhrase && startsStep(kind_)) {
    if (unclosedBracket(tokens_, range_, position_)) return false;
    if (tokens_[position_].startsLine) {
      insertMissing(";", position_, "A `;` is missing between these two steps.");
    } else {
      complain(Code::UnexpectedToken, here(),
               fmt::format("As an argument, this `{}` needs brackets around it.", spellingOf(kind_)));
    }
  } else if (followsType &&
             (at(Bang) || at(Question) || ((at(Plus) || at(Ampersand)) && ahead(1) == OpenCurly))) {
    insertMissing(";", position_, "A `;` is missing between two steps of the protocol.");
  } else if (at(Dot) && followsType && (startsOnlyType(ahead(1)) || ahead(1) == Upper)) {
    habit(here(), "The steps of a protocol are joined with `;`.").fix("Write `;`", {{here(), ";"}});
  } else {
    return false;
  }
  return true;
}

// Whether the declaration has nothing of one, and does not carry the name of the one before or after it.
bool Slips::atLoneExpression() const {
  if (!(at(Lower) ? ahead(1) != End
                  : isLiteral(kind_) || at(OpenRound) || at(OpenSquare) || at(If) || at(Case) || at(Let)))
    return false;
  if (at(Let)) return surplusOf(tokens_, range_, Let, In) == 0 && surplusOf(tokens_, range_, In, End) > 0;
  if (atWord("import") || atWord("module")) return false;
  for (uint32_t index = position_; index < end_; ++index) {
    const TokenKind kind = tokens_.kind(index);
    if (index > position_ && startsStep(kind) && tokens_[index].startsLine &&
        canEndPhrase(tokens_.kind(index - 1)))
      return false;
    if (startsStep(kind) || kind == Lambda) break;
    const bool endsHead = kind == Equals || kind == Bar || kind == Colon || kind == Arrow || kind == Invalid;
    if (endsHead || kind == Bang || kind == Question || (kind == Cons && index <= position_ + 3))
      return false;
  }
  if (!at(Lower)) return true;
  // A name that nothing declares is a parameter.
  const auto isDeclared = [&](std::string_view name) {
    const std::string& text = tokens_.file().text;
    return text.starts_with(fmt::format("{} ", name)) ||
           text.find(fmt::format("\n{} ", name)) != std::string::npos;
  };
  if (errors_ >= limits::syntaxErrors || (ahead(1) == Lower && !isDeclared(tokens_.text(position_ + 1))))
    return false;
  uint32_t before = position_;
  while (before > 0 && !tokens_[--before].inFirstColumn) continue;
  const auto declaresIt = [&](uint32_t index) {
    return index != position_ && tokens_.text(index) == tokens_.text(position_) &&
           looksLikeDeclaration(tokens_, index);
  };
  // After the clauses of a function, its name with arguments is more likely a call.
  return !(declaresIt(before) && tokens_.kind(before + 1) == Colon) && !declaresIt(end_);
}

// Reports a line that starts no declaration of FreeST, if it is of a known sort.
bool Slips::explainForeignDeclaration() {
  const auto habit = [&](Span span, std::string message) -> Diagnostic& {
    return complain(Code::ForeignSyntax, span, std::move(message));
  };
  if (atLoneExpression()) {
    Diagnostic& error = complain(Code::UnexpectedToken, cover(here(), tokens_[end_ - 1].span),
                                 "This expression stands outside any definition.");
    if (isFreeST5()) {
      error
          .note(
              "A file holds declarations, which are evaluated in order; `_ = …` evaluates an expression for "
              "its effect.")
          .fix("Put `_ =` before it", {{here().start(), "_ = "}});
    } else {
      error.note(
          "A program runs its `main`: write `main : ()`, with the expression's type, and then `main = …`.");
    }
    return true;
  }
  if (at(Lower) && ahead(1) != Upper && ahead(1) != Bang && ahead(1) != Question && ahead(1) != Forall &&
      ahead(1) != End) {
    return false;
  }
  const Span pair = cover(here(), tokens_[position_ + 1].span);
  const std::string_view word = tokens_.text(position_);
  if (at(Slash) && (ahead(1) == Slash || ahead(1) == Star || ahead(1) == FloatPower)) {
    Diagnostic& error = habit(pair, "A comment starts with `--`, or stands between `{-` and `-}`.");
    if (ahead(1) == Slash) error.fix("Write `--`", {{pair, "--"}});
  } else if (at(Minus) && ahead(1) == CloseCurly) {
    advance();
    explainForeignToken();
  } else if (at(Let) && ahead(1) == Lower) {
    habit(here(), "A top-level definition has no `let`.")
        .fix("Remove `let`", {{{pair.begin, tokens_[position_ + 1].span.begin}, ""}});
  } else if (ahead(1) == Upper &&
             (word == "Data" || word == "Type" || word == "Module" || word == "Import")) {
    const std::string keyword = static_cast<char>(word[0] | 0x20) + std::string(word.substr(1));
    complain(Code::NameCase, here(), "Keywords start with a small letter.")
        .fix(fmt::format("Write `{}`", keyword), {{here(), keyword}});
  } else if (ahead(1) == Upper && word == "newtype") {
    habit(here(), "FreeST has no `newtype`.").fix("Write `data`", {{here(), "data"}});
  } else if (at(Upper) && ahead(1) == Equals &&
             (startsOnlyType(ahead(2)) || tokens_.text(position_ + 2) == "Skip")) {
    complain(Code::MissingToken, here(), "The definition of a type starts with `type`.")
        .fix("Add `type`", {{here().start(), "type "}});
  } else if (at(Upper) && ahead(1) == Equals && surplusOf(tokens_, range_, Bar, Equals) >= 0) {
    complain(Code::MissingToken, here(), "The definition of a data type starts with `data`.")
        .fix("Add `data`", {{here().start(), "data "}});
  } else if (at(Lower) && ahead(1) != End && !looksLikeDeclaration(tokens_, position_) &&
             tokens_.kind(range_.end) == Lower && tokens_.text(range_.end) == word) {
    insertMissing(":", position_ + 1, "A `:` is missing between the name and its type.");
  } else if (at(Lower) && ahead(1) == End) {
    complain(Code::MissingToken, here(), "This name is neither given a type with `:` nor defined with `=`.")
        .note("If the line continues the declaration above, indent it.");
  } else if (!atPattern() && !at(Type) && !at(Data) &&
             !(isFreeST5() && (at(Include) || canStartItem(kind_))) &&
             !(isKeyword(kind_) && ahead(1) == Colon)) {
    expected("a declaration");
  } else {
    return false;
  }
  return true;
}

void Slips::explainDataParameters() {
  dataWithParameters_.insert(tree_[pending_.back()].name);
  complain(Code::ForeignSyntax, here(), "A data type cannot have type parameters in FreeST.")
      .note("Declare one data type for each type of element, as in `data IntList = Nil | Cons Int IntList`.");
}

}  // namespace parley
