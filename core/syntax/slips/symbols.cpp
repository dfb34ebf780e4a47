// Guesses at why a symbol, a keyword or a name is not where the grammar expects it.
#include <fmt/format.h>

#include "source/limits.h"
#include "syntax/slips/slips.h"
#include "syntax/spellings.h"

namespace parley {

using enum TokenKind;

std::string Slips::describeToken() const {
  if (at(String)) return "a string";
  const std::string_view text = tokens_.text(position_);
  if (text.size() > 60) return isLiteral(kind_) ? "a literal" : "a name";
  return at(Backquote) ? "a backquote" : fmt::format("{}`{}`", isKeyword(kind_) ? "the keyword " : "", text);
}

// Reports the likeliest cause of finding something else than `what`, and stops.
Diagnostic& Slips::reportExpected(std::string_view what) {
  Diagnostic* error = &(unheard_ = {});
  if (isQuiet_ || at(Invalid) || errors_ >= limits::syntaxErrors || explainForeignToken()) {
    stop();
    return unheard_;
  }
  const auto opener = unclosedBracket(tokens_, range_, position_);
  const bool followsPhrase = position_ > 0 && canEndPhrase(tokens_.kind(position_ - 1));
  if (opener && !at(closerOf(tokens_.kind(*opener))) && (followsPhrase || at(End))) {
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
NodeId Slips::missing(std::string_view what) {
  const Span hole = gap();
  const bool endsPhrase =
      at(End) || isCloser(kind_) || at(Comma) || at(In) || at(Then) || at(Else) || at(Of) || at(With);
  const uint32_t end = end_;
  if (endsPhrase && position_ > 0 && tokens_.kind(position_ - 1) == Semicolon) {
    complain(Code::UnexpectedToken, previous(), "Nothing follows this `;`.")
        .note("A `;` stands between two steps; the last step has none.")
        .fix("Remove the `;`", {{withSpaceBefore(tokens_, position_ - 1), ""}});
  } else if (at(Bar) && !isFreeST2() && surplusOf(tokens_, {itemStart(), position_}, Bar, End) == 0 &&
             (tokens_.kind(position_ - 1) == Equals || tokens_.kind(position_ - 1) == Arrow)) {
    complain(Code::UnexpectedToken, previous(),
             fmt::format("With guards, the `{}` follows each guard, and none stands before the first.",
                         tokens_.text(previous())))
        .fix("Remove it", {{withSpaceBefore(tokens_, position_ - 1), ""}});
  }
  expected(what);
  if (endsPhrase) {
    end_ = end;
    kind_ = ahead(0);
  }
  return leaf(NodeKind::Error, hole);
}

// Whether reading goes on as if the symbol were there.
bool Slips::lacks(TokenKind kind, Place place) {
  const auto oneOf = [&](std::initializer_list<TokenKind> mistaken, std::string_view purpose) {
    const bool isMistaken = std::find(mistaken.begin(), mistaken.end(), kind_) != mistaken.end();
    return isMistaken ? replaceSymbol(kind, purpose) : lacksSymbol(kind, purpose);
  };
  switch (place) {
    case Place::ModuleHeader:
      insertMissing("where", position_, "A `module` line ends with `where`.");
      return true;
    case Place::TypeHead:
      if (!atType() || surplusOf(tokens_, range_, Equals, End) != 0)
        return oneOf({}, "after the type's name");
      insertMissing("=", position_, "An `=` is missing between the type's name and its definition.");
      return true;
    case Place::DataHead:
      if (at(Lower)) explainDataParameters();
      if (at(Colon) && isFreeST5()) explainDataKind();
      return oneOf({}, "after the type's name");
    case Place::Constructors:
      return oneOf({Comma}, "between constructors");
    case Place::Signature:
      return oneOf({Cons}, "between a name and its type");
    case Place::SignatureEnd:
      lacksSignatureEnd();
      return false;
    case Place::ClauseHead:
      return lacksBody();
    case Place::Parameters:
      return oneOf({FatArrow, Colon}, "after the parameters");
    case Place::Pattern:
      return oneOf({Equals, FatArrow, Colon}, "after the pattern");
    case Place::Guard:
      return oneOf({Equals, Arrow}, "after the guard");
    case Place::Otherwise:
      return oneOf({Equals, Arrow}, "after `otherwise`");
    case Place::Label:
      return oneOf({Colon, Equals, Arrow}, "after the label");
    case Place::VariantEnd:
      return oneOf({}, "to end the variant type");
    case Place::Rec:
      return oneOf({FatArrow, Arrow, Comma}, "after the variable of `rec`");
    case Place::Forall:
      return oneOf({FatArrow, Arrow, Comma}, "after the variables of `forall`");
    case Place::Parameter:
      return lacksParameterType();
    case Place::Lambda:
      return oneOf({Dot, FatArrow, Equals}, "after the lambda's parameters");
    case Place::TypeLambda:
      return oneOf({Arrow, Dot}, "after the variables of a type abstraction");
    case Place::Let:
      return oneOf({Equal}, "after what `let` binds");
    case Place::Arms:
      reportExpected("`{`").note(
          "The branches stand in braces, with commas between them: `{ A x -> …, B y -> … }`.");
      return false;
    case Place::BracketedPattern:
      explainBracketedPattern();
      return false;
    default:
      return lacks5(kind, place);
  }
}

bool Slips::lacksSymbol(TokenKind kind, std::string_view purpose) {
  const bool introducesType = kind == Dot || (kind == Colon && brackets_ + phrases_ > 0);
  if (!isQuiet_ && (introducesType ? atType() : startsStep(kind_) && (kind == Equals || kind == Arrow))) {
    insertMissing(spellingOf(kind), position_, fmt::format("Expected `{}` {}.", spellingOf(kind), purpose));
    isQuiet_ = true;
    return true;
  }
  expected(fmt::format("`{}` {}", spellingOf(kind), at(End) ? "and more" : purpose));
  return false;
}

// Takes the symbol at the cursor, which is often written in place of the right one.
bool Slips::replaceSymbol(TokenKind kind, std::string_view purpose) {
  const std::string right(spellingOf(kind));
  const bool needsSpace = isFreeST5() && kind == Arrow && tokens_.touchesNext(position_ - 1);
  mend(Code::UnexpectedToken, here(),
       fmt::format("FreeST writes `{}` {}, not `{}`.", right, purpose, tokens_.text(position_)))
      .fix(fmt::format("Write `{}`", right), {{here(), needsSpace ? ' ' + right : right}});
  advance();
  return true;
}

// Reports a symbol that is missing before the token at `before`, and offers to add it to the line above.
Diagnostic& Slips::insertMissing(std::string_view symbol, uint32_t before, std::string message) {
  const Span last = tokens_[before - 1].span;
  const bool hugs = symbol == "," || symbol == ";" || (symbol == ":" && brackets_ + phrases_ > 0);
  return mend(Code::MissingToken, last, std::move(message))
      .fix(fmt::format("Add `{}`", symbol), {{last.finish(), fmt::format("{}{}", hugs ? "" : " ", symbol)}});
}

bool Slips::anotherItem(TokenKind closer) {
  if (at(Comma) && ahead(1) == closer) {
    mend(Code::UnexpectedToken, here(), "No comma follows the last item.")
        .fix("Remove the comma", {{here(), ""}});
    advance();
    return false;
  }
  if (accept(Comma)) return true;
  if ((at(Bar) || at(Semicolon)) && ahead(1) == Upper) return replaceSymbol(Comma, "between branches");
  if ((!at(Upper) && !at(Lower)) || (ahead(1) != Colon && tokens_.kind(position_ - 1) != CloseCurly))
    return false;
  if (isQuiet_ || unclosedBracket(tokens_, range_, position_)) return false;
  insertMissing(",", position_, "A comma is missing between two branches.");
  isQuiet_ = errors_ > limits::syntaxErrors;
  return true;
}

void Slips::lacksIn(uint32_t let) {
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
  if (isFreeST5() && explainToken5()) return stop();
  if (at(Equals) && line > let && !isFreeST5()) {
    addIn(line, true);
  } else if (nextLine && *nextLine < position_ && !isFreeST5() &&
             (at(End) || at(Let) || at(Comma) || at(Else) || isCloser(kind_))) {
    addIn(*nextLine, false);
  } else if (at(Let) || (tokens_[position_].startsLine && startsStep(kind_))) {
    return addIn(position_, false);
  } else if (at(End) || at(Comma) || at(Else)) {
    complain(Code::MissingToken, keyword, message)
        .note("Write `let x = value in rest`, where the rest may use `x`.");
  } else {
    reportExpected("`in`").label(keyword, "for this `let`");
  }
  stop();
}

void Slips::lacksPartner(TokenKind keyword, uint32_t first) {
  if (keyword == In) return isFreeST5() && !isQuiet_ ? lacksIn5(first) : lacksIn(first);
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
  } else if (const uint32_t line = startOfLine(tokens_, position_, first);
             keyword == Of && isFreeST5() && line > first && (at(Arrow) || at(Ampersand) || at(Question))) {
    insertMissing("of", line, message);
    stop();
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
    reportExpected(fmt::format("`{}`", spellingOf(keyword)))
        .label(tokens_[first].span, fmt::format("for this `{}`", opening));
  }
}

// A name in the wrong case is reported, and counts.
bool Slips::lacksName(Naming naming) {
  if (naming == Naming::Parameter && at(OpenRound) && ahead(2) == Colon) {
    complain(Code::ForeignSyntax, here(),
             "A lambda's parameter stands without brackets, as in `\\x:Int -> x + 1`.");
    stop();
  }
  constexpr std::string_view nouns[] = {"a variable or function", "a variable or function",
                                        "a type variable",        "a type",
                                        "a constructor",          "a label",
                                        "a record's field"};
  const std::string_view noun = nouns[static_cast<size_t>(naming)];
  const bool wantsUpper = isUpper(naming);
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

}  // namespace parley
