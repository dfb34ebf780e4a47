// Guesses inside types, expressions and patterns.
#include <fmt/format.h>

#include "syntax/slips/slips.h"
#include "syntax/spellings.h"

namespace parley {

using enum TokenKind;

bool Slips::atNextStep() const {
  // In `+{A: Skip; B: Skip}` the `;` is meant as a comma.
  return at(Semicolon) && !(ahead(1) == Upper && ahead(2) == Colon && brackets_ > 0);
}

NodeId Slips::atomicType() {
  if (isFreeST5() && !at(End) && (atWord("dualof") || tokens_.text(position_) == "Dual")) return bareDual();
  if (at(Upper) && !dataWithParameters_.empty() && dataWithParameters_.contains(nameAt(position_)))
    hasError_ = isQuiet_ = true;
  if (at(OpenCurly) && ahead(1) == Upper) {
    complain(Code::MissingToken, here(), "A choice needs `+` or `&` before its `{`.")
        .note("With `+{…}` this end selects a label; with `&{…}` it offers them all.")
        .fix("Select: write `+{`", {{here().start(), "+"}})
        .fix("Offer: write `&{`", {{here().start(), "&"}});
  }
  return Parser::atomicType();
}

void Slips::unknownKind(Span span) {
  const std::string_view written = tokens_.text(span);
  Diagnostic& error =
      complain(Code::UnknownKind, span, fmt::format("`{}` is not a kind.", written.substr(0, 40)));
  if (isFreeST5()) {
    error.note(
        "A kind is `1` (linear) or `*` (unrestricted), then `T` (any type), `S` (a session type) or `C` (one "
        "that ends its channel, with `Close` or `Wait`).");
    constexpr std::pair<std::string_view, const char*> meant[] = {
        {"1A", "1C"}, {"*A", "*C"}, {"S", "1S"}, {"C", "1C"},    {"SL", "1S"},  {"SU", "*S"},
        {"TL", "1T"}, {"TU", "*T"}, {"*", "*T"}, {"Type", "*T"}, {"mT", "m T"}, {"nT", "n T"}};
    for (const auto& [wrong, right] : meant) {
      if (written == wrong) error.fix(fmt::format("Write `{}`", right), {{span, right}});
    }
    return;
  }
  error.note(isFreeST3()
                 ? "A kind is `1` (linear) or `*` (unrestricted), then `T` (any type), `S` (a session type) "
                   "or `A` (one that ends with `Close` or `Wait`)."
                 : "A kind is `M` (a message), `S` (a session type) or `T` (any type), then `L` (linear) "
                   "or `U` (unrestricted).");
  if (written == "S" || written == "LS" || written == "sl" || written == "Sl") {
    error.fix("Write the kind of session types", {{span, isFreeST3() ? "1S" : "SL"}});
  }
}

// Haskell's `where`, at the start of a line or before a definition, is no argument.
bool Slips::atArgument() const {
  const bool isWhere = atWord("where") &&
                       (tokens_[position_].startsLine || tokens_[position_ + 1].startsLine) &&
                       looksLikeDeclaration(tokens_, position_ + 1, 8);
  return !isWhere && Parser::atArgument();
}

NodeId Slips::selectionWithoutLabel(Span keyword) {
  // The tree stays whole, so that the editor can offer the labels of the channel that follows.
  const NodeId label = leaf(NodeKind::Binder, gap());
  if ((at(Ampersand) || at(Plus)) && ahead(1) == Upper && tokens_.touchesNext(position_)) {
    mend(Code::UnexpectedToken, here(),
         fmt::format("`select` takes its label without a `{}`.", tokens_.text(position_)))
        .fix("Remove it", {{here(), ""}});
    advance();
    tree_[label].name = nameAt(position_);
    tree_[label].span = advance();
  } else if (at(Lower) && ahead(1) == Upper) {
    const Span both = cover(here(), tokens_[position_ + 1].span);
    complain(Code::UnexpectedToken, both, "`select` takes the label first, then the channel.")
        .fix("Swap them",
             {{both, fmt::format("{} {}", tokens_.text(position_ + 1), tokens_.text(position_))}});
  } else if (at(Lower) && (ahead(1) == Lower || ahead(1) == OpenRound) &&
             !tokens_[position_ + 1].startsLine) {
    expectName(Naming::Label);
    tree_[label].span = advance();
  } else {
    complain(Code::MissingToken, keyword, "`select` needs a label, as in `select Done c`.");
  }
  return node(NodeKind::Select, reach(keyword.begin, label), {label});
}

// Whether the lambda's parameter just read has a type after all.
bool Slips::lacksParameterType() {
  if (at(Cons)) return replaceSymbol(Colon, "between a name and its type");
  if (atType() && !at(Lower)) {
    lacksSymbol(Colon, "between a parameter and its type");
    return true;
  }
  const std::string_view name = tokens_.text(previous());
  Diagnostic& error =
      complain(Code::MissingToken, previous(), fmt::format("The parameter `{}` needs a type.", name));
  if (name == "_") error.fix("Give it the type `()`", {{previous().finish(), ":()"}});
  error.note(fmt::format("A lambda states the type of each parameter, as in `\\{}:{} -> …`.", name,
                         name == "_" ? "()" : "Int"));
  return false;
}

// The pattern of the next arm has been read as arguments, up to its arrow.
void Slips::lacksArmEnd(uint32_t armStart) {
  if (!at(Arrow) && !at(Wildcard)) return;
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

NodeId Slips::pattern() {
  const bool isMiscased = at(Lower) && (ahead(1) == Lower || ahead(1) == Wildcard) &&
                          (ahead(2) == Arrow || ahead(3) == Arrow) && ahead(2) != CloseRound;
  return isMiscased && lacksName(Naming::Constructor) ? consFrom(constructorPattern()) : Parser::pattern();
}

NodeId Slips::atomicPattern() {
  if (isFreeST5() && (at(Bang) || (at(Plus) && ahead(1) == Upper))) {
    complain(Code::UnexpectedToken, here(),
             fmt::format("A pattern can only wait for the other end, so it cannot {}.",
                         at(Bang) ? "send" : "select"))
        .note(fmt::format("Name the channel, and use `{} c` in the body.",
                          at(Bang) ? "send x" : "select Label"));
  }
  if (!isLiteral(kind_) || isFreeST5()) return Parser::atomicPattern();
  complain(Code::ForeignSyntax, here(), "A pattern cannot be a number, a character or a string.")
      .note(isFreeST3() ? "Name the value and compare it in a guard, as in `f n | n == 0 = …`."
                        : "Name the value and compare it, as in `if n == 0 then … else …`.");
  return leaf(NodeKind::Error, advance());
}

// After the first pattern in brackets, which neither a comma nor the closing bracket follows.
void Slips::explainBracketedPattern() {
  if ((at(Lower) || at(Wildcard)) && ahead(1) == CloseRound) {
    insertMissing(",", position_, "A comma is missing between the parts of this pair.");
    push(pattern());
  } else if (at(Colon)) {
    const bool isCons = !isFreeST2() && (ahead(1) == Lower || ahead(1) == Wildcard);
    if (isCons) {
      complain(Code::ForeignSyntax, here(), "A list is taken apart with `::`.")
          .fix("Write `::`", {{here(), "::"}});
    } else {
      complain(Code::ForeignSyntax, here(), "A pattern cannot state its type.")
          .note("Parameters get their types from the function's signature.");
    }
  }
}

NodeId Slips::letPattern() {
  if (isKeyword(kind_) || (at(Upper) && ahead(1) == Equals)) {
    return expectName(Naming::Variable) ? takeName(NodeKind::VariablePattern) : leaf(NodeKind::Error, gap());
  }
  const uint32_t firstToken = position_;
  const NodeId bound = Parser::letPattern();
  const Span span = tree_[bound].span;
  if (at(Comma) && (ahead(1) == Lower || ahead(1) == Wildcard) && ahead(2) == Equals) {
    const Span pair = cover(span, tokens_[position_ + 1].span);
    complain(Code::MissingToken, pair, "The names for the parts of a pair stand in brackets.")
        .fix("Add the brackets", {{pair.start(), "("}, {pair.finish(), ")"}});
  } else if (at(Colon)) {
    complain(Code::ForeignSyntax, here(), "A `let` cannot state the type of its variable.")
        .note("State the type of the value instead, as in `let x = (1 : Int) in …`.");
  } else if (atPattern() && looksLikeDeclaration(tokens_, firstToken)) {
    complain(Code::ForeignSyntax, here(), "A `let` cannot define a function with parameters.")
        .note(
            "Bind a lambda, as in `let f = \\x:Int -> x + 1 in …`, or define the function at the top level.");
  }
  return bound;
}

}  // namespace parley
