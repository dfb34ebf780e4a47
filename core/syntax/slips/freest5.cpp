// Slips in FreeST 5, most of them habits from Haskell and from the older dialects.
#include <fmt/format.h>

#include "syntax/slips/slips.h"

namespace parley {

using enum TokenKind;

namespace {

std::vector<Edit> bracketsAround(Span span) { return {{span.start(), "("}, {span.finish(), ")"}}; }

}  // namespace

// A new line that starts in the column of the declaration being read.
std::string Slips::lineBreak() const {
  return '\n' + std::string(isFreeST5() ? tokens_.layoutColumn(itemStart()) - 1 : 0, ' ');
}

bool Slips::explainDeclaration5() {
  if ((atWord("module") || atWord("import")) &&
      (ahead(1) == Upper || tokens_.isWord(position_ + 1, "qualified"))) {
    const SourceFile& file = tokens_.file();
    uint32_t last = position_;
    while (last + 1 < end_ && tokens_.kind(last) != Where) ++last;
    const Span header = cover(here(), tokens_[last].span);
    const size_t blanks = tokens_.text({header.end, file.span().end}).find_first_not_of('\n');
    const Edit removal{
        {header.begin,
         blanks == std::string_view::npos ? header.end : header.end + static_cast<uint32_t>(blanks)},
        ""};
    const std::string_view name = tokens_.text(position_ + 1);
    if (atWord("module")) {
      complain(Code::OtherDialect, header, "FreeST 5 has no `module` header.")
          .fix("Delete the header", {removal});
    } else if (last > position_ + 1 || name == "List" || name == "File" || name == "Prelude") {
      complain(Code::OtherDialect, header, "FreeST 5 has no `import`: its whole library is always in scope.")
          .fix("Delete the line", {removal});
    } else {
      const std::string pragma = fmt::format("{{-# INCLUDE \"{}.fst\" #-}}", name);
      complain(Code::OtherDialect, header, "FreeST 5 has no `import`: it includes files.")
          .fix(fmt::format("Write `{}`", pragma), {{header, pragma}});
    }
    return true;
  }
  if ((atWord("class") || atWord("instance")) && ahead(1) == Upper &&
      surplusOf(tokens_, range_, Where, End) > 0) {
    complain(Code::ForeignSyntax, here(), "FreeST has no type classes.");
    return true;
  }
  return false;
}

// Whether reading goes on as if the symbol were there.
bool Slips::lacks5(TokenKind kind, Place place) {
  switch (place) {
    case Place::Block:
      expected(tokens_.kind(position_ - 1) == Of ? "a branch" : "a declaration");
      return false;
    case Place::FileColumn:
      complain(Code::Indentation, here(),
               "This line does not start in the column of the file's declarations.");
      abandonDeclaration();
      return false;
    case Place::Include: {
      Diagnostic& error =
          complain(Code::UnexpectedToken, previous(),
                   "A file is included with `{-# INCLUDE \"File.fst\" #-}`, its path in quotes.");
      const std::string_view pragma = tokens_.text(previous());
      const size_t begin = pragma.find_first_not_of(" \t\"'<", pragma.find("INCLUDE") + 7);
      const size_t end = pragma.find_last_not_of(" \t\"'>#-}") + 1;
      if (begin < end && pragma.substr(begin, end - begin).find('"') == std::string_view::npos)
        error.fix("Write it so",
                  {{previous(), fmt::format("{{-# INCLUDE \"{}\" #-}}", pragma.substr(begin, end - begin))}});
      return false;
    }
    case Place::KindSignatureEnd:
      if (!at(Equals)) return lacksEnd(), false;
      mend(Code::OtherDialect, here(), "In FreeST 5, a type's kind and its definition are two declarations.")
          .fix("Put the definition on its own line",
               {{gap(), fmt::format("{}type {} ", lineBreak(), tokens_.text(range_.begin + 1))}});
      advance();
      {
        const NodeId name = leaf(NodeKind::Binder, tokens_[range_.begin + 1].span, nameAt(range_.begin + 1));
        const NodeId definition = type();
        push(node(NodeKind::TypeDecl, since(tokens_[range_.begin].span.begin), {name, definition}));
      }
      expectEnd();
      return true;
    case Place::KindedBinder: {
      const Span name = previous();
      advance();
      push(atomicKind());
      std::vector<Edit> edits = bracketsAround(since(name.begin));
      // FreeST 3 ends the variables of a `forall` with a dot, and that is part of the same habit.
      uint32_t keyword = position_;
      while (keyword > range_.begin && !isKeyword(tokens_.kind(keyword)) && tokens_.kind(keyword) != Lambda)
        --keyword;
      if (at(Dot) && tokens_.kind(keyword) == Forall) edits[1] = {{previous().end, here().end}, ") ->"};
      complain(Code::OtherDialect, since(name.begin),
               "A variable with its kind stands in brackets, as in `(a : 1S)`.")
          .fix("Add the brackets", std::move(edits));
      return true;
    }
    case Place::TypeVariables:
      return at(Dot) || at(Comma) || at(Arrow) || at(FatArrow)
                 ? replaceSymbol(kind, "after these type variables")
                 : lacksSymbol(kind, "after the type variables");
    case Place::Void:
      reportExpected("`@` and a kind").note("`Void` states its kind, as in `Void @*T`.");
      return false;
    case Place::Pack:
      return lacksSymbol(kind, "after the type");
    case Place::ChoicePattern:
      complain(Code::MissingToken, previous(),
               "After its label, this pattern must take the rest of the channel.")
          .note(fmt::format("Name it, as in `&{} c`.", tokens_.text(previous()).substr(0, 40)));
      return false;
    default:
      if (at(CloseRound) || at(Comma) || at(Arrow) || at(Equals)) {
        complain(Code::MissingToken, previous(),
                 "After the value that it receives, this pattern must take the rest of the channel.")
            .note("Name it, as in `?x ; c`, or end with `?x ; Wait`.");
      } else {
        reportExpected("`;`").note(
            "The pattern `?x ; c` receives `x`, and goes on with `c` as the rest of the channel.");
      }
      return false;
  }
}

// `data T : k = …`
void Slips::explainDataKind() {
  const Span colon = gap();
  const uint32_t begin = advance().begin;
  kind();
  const Span keyword = tokens_[range_.begin].span;
  Diagnostic& error = complain(Code::OtherDialect, since(begin),
                               "In FreeST 5, the kind of a `data` is a declaration of its own.");
  if (!at(Equals)) return;
  error.fix("Put the kind on its own line",
            {{keyword.start(), fmt::format("type {} {}{}", tokens_.text(range_.begin + 1),
                                           tokens_.text(since(begin)), lineBreak())},
             {since(colon.begin), ""}});
}

void Slips::lacksKind(uint32_t start) {
  accept(Upper);
  if (tokens_.kind(range_.begin) == Type && start == range_.begin + 3 && tokens_.kind(start - 1) == Colon &&
      startsOnlyType(tokens_.kind(start))) {
    const Span colon = tokens_[start - 1].span;
    complain(Code::UnexpectedToken, colon, "A type is defined with `=`; only its kind follows a `:`.")
        .fix("Write `=`", {{colon, "="}});
  } else if (position_ == start) {
    expected("a kind such as `1S` or `*T`");
  } else {
    unknownKind(since(tokens_[start].span.begin));
  }
  stop();
}

// A parameter such as `x :: xs` or `&A c`, which has no brackets. False if there is none at the cursor.
bool Slips::explainBareParameter() {
  const bool isList = (at(Cons) || at(Colon)) && position_ > itemStart() + 1 && startsParameter(ahead(1)) &&
                      ahead(1) != Upper;
  if (!isList && !at(Ampersand) && !at(Question) && !at(Star)) return false;
  const Span symbol = here();
  const uint32_t begin = isList ? beginOf(pending_.back()) : symbol.begin;
  const bool wasQuiet = std::exchange(isQuiet_, true);
  if (isList) advance();
  pattern();
  isQuiet_ = wasQuiet;
  const bool isWhole = at(Equals) || at(Bar) || startsParameter(kind_);
  std::vector<Edit> edits = bracketsAround(since(begin));
  if (tokens_.text(symbol) == ":") edits.insert(edits.begin() + 1, {symbol, "::"});
  Diagnostic& error =
      complain(Code::MissingToken, since(begin), "As a parameter, this pattern needs brackets around it.");
  if (isWhole) error.fix("Add the brackets", std::move(edits));
  return true;
}

bool Slips::atArrow() const {
  const bool isOlder = at(Lollipop) || (at(Minus) && tokens_.spellsLollipop(position_)) || atOlderArrow();
  return Parser::atArrow() || (isFreeST5() && isOlder);
}

NodeId Slips::arrow() {
  if (Parser::atArrow()) return Parser::arrow();
  const bool isLinear = !at(Star);
  const bool isMended = mendedArrow_ == position_;
  const uint32_t begin = here().begin;
  if (!at(Lollipop)) advance();
  advance();
  const bool touches = tokens_.text({begin - 1, begin}) != " ";
  if (!isMended)
    otherSpelling(since(begin), "arrow", fmt::format("{}{}", touches ? " " : "", isLinear ? "-1->" : "->"));
  return node(NodeKind::Arrow, since(begin), {}, isLinear);
}

// In `\x:Int y:Int ->`, the `y` is no argument of `Int`.
bool Slips::atType() const { return Parser::atType() && !(isFreeST5() && at(Lower) && ahead(1) == Colon); }

NodeId Slips::prefixedType() {
  if (!isFreeST5()) return Parser::prefixedType();
  if (atWord("dualof")) {
    const Span keyword = advance();
    otherSpelling(keyword, "way to write a dual", "Dual");
    const NodeId operand = atomicType();
    return node(NodeKind::DualType, reach(keyword.begin, operand), {operand});
  }
  if (atWord("rec") && ahead(1) == Lower && (ahead(2) == Dot || ahead(2) == Colon)) {
    complain(Code::OtherDialect, here(), "FreeST 5 has no `rec`: only a declared type can mention itself.")
        .note("Give the type a name, as in `type Stream = !Int ; Stream`.");
    stop();
  }
  if (!at(Exists)) return Parser::prefixedType();
  const bool wasQuiet = std::exchange(isQuiet_, true);
  const NodeId result = bindingType(NodeKind::ExistsType);
  isQuiet_ = wasQuiet;
  complain(Code::MissingToken, tree_[result].span,
           "An existential type stands in brackets, as in `(exists a, T)`.")
      .fix("Add the brackets", bracketsAround(tree_[result].span));
  return result;
}

// `Dual T` where only a name or a type in brackets can stand.
NodeId Slips::bareDual() {
  const Nesting nesting(*this, phrases_);
  const Span keyword = advance();
  if (!Parser::atType()) return missing("a type");
  const NodeId operand = atomicType();
  const Span span = reach(keyword.begin, operand);
  mend(Code::MissingToken, span, "Here, a `Dual` and its type need brackets around them.")
      .fix("Add the brackets", {{keyword, "(Dual"}, {span.finish(), ")"}});
  return node(NodeKind::DualType, span, {operand});
}

void Slips::lambdaParameter() {
  if ((!at(Lower) && !at(Wildcard)) || (ahead(1) != Colon && ahead(1) != Cons))
    return Parser::lambdaParameter();
  const uint32_t begin = here().begin;
  push(atomicPattern());
  const Span colon = advance();
  push(sequenceFrom(prefixedType()));
  std::vector<Edit> edits{{{begin, begin}, "("}, {colon, ":"}, {previous().finish(), ")"}};
  const Span parameter = since(begin);
  // The older arrow is part of the same habit.
  const bool hasOlderArrow = atArrow() && !Parser::atArrow();
  if (hasOlderArrow) {
    edits.back() = {{previous().end, tokens_[position_ + (at(Lollipop) ? 0 : 1)].span.end},
                    at(Star) ? ") ->" : ") -1->"};
    mendedArrow_ = position_;
  }
  mend(Code::OtherDialect, parameter,
       "A parameter with its type stands in brackets, as in `\\(x : Int) -> x`.")
      .fix(hasOlderArrow ? "Write it as FreeST 5 does" : "Add the brackets", std::move(edits));
}

// At the `\\` of `\\a b => e`.
void Slips::explainTypeLambda() {
  std::string ours = "\\";
  uint32_t index = position_ + 1;
  for (; index < end_ && tokens_.kind(index) == Lower; ++index) {
    const bool hasKind = tokens_.kind(index + 1) == Colon && tokens_.spellsFreeST3Kind(index + 2);
    const std::string_view binder =
        tokens_.text(cover(tokens_[index].span, tokens_[index + (hasKind ? 3 : 0)].span));
    ours += hasKind ? fmt::format("@({}) ", binder) : fmt::format("@{} ", binder);
    index += hasKind ? 3 : 0;
  }
  Diagnostic& error =
      complain(Code::OtherDialect, here(), "FreeST 5 abstracts over a type with `\\@a -> …`.");
  if (index > position_ + 1 && tokens_.kind(index) == FatArrow)
    error.fix("Write it as FreeST 5 does", {{cover(here(), tokens_[index].span), ours + "->"}});
}

// At a step such as `?Int` after `@!Int ;`. False if no type argument leads up to it.
bool Slips::explainLongerTypeArgument() {
  // The last token in that direction that belongs to the type.
  const auto edge = [&](int step) {
    uint32_t last = position_;
    int depth = 0;
    for (uint32_t index = position_ + step; index > range_.begin && index < end_; index += step) {
      const TokenKind kind = tokens_.kind(index);
      const bool isVariable =
          kind == Lower && (tokens_.kind(index - 1) == Semicolon || startsOnlyType(tokens_.kind(index - 1)));
      const bool startsValue = step > 0 && kind == OpenRound && canEndPhrase(tokens_.kind(index - 1));
      if (depth == 0 && (startsValue || (step > 0 && tokens_[index].startsLine))) break;
      depth += isOpener(kind) ? step : isCloser(kind) ? -step : 0;
      const bool belongs = depth > 0 || isOpener(kind) || isCloser(kind) || isVariable || kind == Upper ||
                           kind == Semicolon || startsOnlyType(kind);
      if (depth < 0 || !belongs) break;
      if (kind != Semicolon) last = index;
    }
    return last;
  };
  const uint32_t first = edge(-1);
  if (tokens_.kind(first - 1) != At) return false;
  const Span whole = cover(tokens_[first].span, tokens_[edge(1)].span);
  complain(Code::MissingToken, whole, "This type argument needs brackets around it.")
      .note("After `@`, a type ends at a `;` and takes no arguments.")
      .fix("Add the brackets", bracketsAround(whole));
  return true;
}

// Reports the unexpected token at the cursor if it is a known habit.
bool Slips::explainToken5() {
  const auto habit = [&](Span span, std::string message) -> Diagnostic& {
    return complain(Code::ForeignSyntax, span, std::move(message));
  };
  for (uint32_t index = range_.begin + 1; index < position_; ++index) {
    if (tokens_.isWord(index, "do") && !canEndPhrase(tokens_.kind(index - 1))) {
      habit(tokens_[index].span, "FreeST has no `do`.")
          .note("Join steps with `;`, and name a result with `let x = … in`.");
      return true;
    }
  }
  if (startsOnlyType(kind_) && tokens_.kind(position_ - 1) == Semicolon && explainLongerTypeArgument())
    return true;
  if (at(OpenCurly) && tokens_.isWord(position_ - 1, "with")) {
    uint32_t match = position_;
    while (match > range_.begin && !tokens_.isWord(match, "match")) --match;
    if (match == range_.begin) return false;
    explainBraces(match);
  } else if (at(OpenCurly) && ahead(1) == Lower) {
    habit(here(), "FreeST 5 has no records.").note("Use a tuple, or a constructor with several fields.");
  } else if (at(TypeLambda)) {
    explainTypeLambda();
  } else if ((at(Arrow) || at(Equals) || at(Comma) || at(Bar)) && canEndPhrase(tokens_.kind(position_ - 1)) &&
             explainSeparator()) {
    return true;
  } else if (at(FatArrow) && tokens_.kind(itemStart() + 1) != Equals &&
             surplusOf(tokens_, {itemStart(), position_}, Colon, Equals) > 0) {
    habit(here(), "FreeST has no type classes, and so no `=>`.");
  } else if (at(Dot) && tokens_.kind(position_ - 1) == Dot) {
    habit(cover(previous(), here()), "FreeST has no ranges such as `[1..n]`.")
        .note("Write a function that counts.");
  } else if (at(Bar) && brackets_ > 0 &&
             surplusOf(tokens_, {range_.begin, position_}, OpenSquare, CloseSquare) > 0) {
    habit(here(), "FreeST has no list comprehensions.").note("Use `map`, `foldr` or a recursive function.");
  } else if (at(Minus) && (tokens_.text(position_ + 1) == "1" || ahead(1) == Star) && ahead(2) == Greater) {
    const Span arrow = cover(here(), tokens_[position_ + 2].span);
    const std::string right = fmt::format("-{}->", tokens_.text(position_ + 1));
    complain(Code::UnexpectedToken, arrow, fmt::format("This arrow is written `{}`.", right))
        .fix(fmt::format("Write `{}`", right), {{arrow, right}});
  } else if (at(Wildcard) && tokens_.text(position_) != "_") {
    complain(Code::UnexpectedToken, here(),
             "A name that starts with `_` is a wildcard: it has no value to use.")
        .note("Start the name with a letter, also where it is bound.");
  } else {
    return false;
  }
  return true;
}

}  // namespace parley
