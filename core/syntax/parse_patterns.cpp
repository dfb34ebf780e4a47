#include <fmt/format.h>

#include "syntax/parser.h"

namespace parley {

using enum TokenKind;

bool Parser::atPattern() const {
  return at(Lower) || at(Upper) || at(Wildcard) || isOpener(kind_) || isLiteral(kind_);
}

NodeId Parser::pattern() {
  NodeId head = NodeId::None;
  const bool isMiscased = at(Lower) && (ahead(1) == Lower || ahead(1) == Wildcard) &&
                          (ahead(2) == Arrow || ahead(3) == Arrow) && ahead(2) != CloseRound;
  if (at(Upper) || (isMiscased && expectName(Naming::Constructor))) {
    const uint32_t first = mark();
    push(takeName(NodeKind::UpperName));
    while (atPattern()) push(atomicPattern());
    head = collect(NodeKind::ConstructorPattern, since(beginOf(pending_[first])), first);
  } else {
    head = atomicPattern();
  }
  if (!at(Cons)) return head;
  const Nesting nesting(*this, phrases_);
  checkOperatorDialect();
  const Span symbol = advance();
  return consPattern(symbol, head, pattern());
}

NodeId Parser::consPattern(Span operatorSpan, NodeId head, NodeId tail) {
  const NodeId constructor = leaf(NodeKind::UpperName, operatorSpan, names_.intern("::"));
  return node(NodeKind::ConstructorPattern, reach(beginOf(head), tail), {constructor, head, tail});
}

NodeId Parser::atomicPattern() {
  const uint32_t opener = position_;
  const uint32_t begin = here().begin;
  const uint32_t first = mark();
  switch (kind_) {
    case Lower:
      return takeName(NodeKind::VariablePattern);
    case Wildcard:
      return leaf(NodeKind::WildcardPattern, advance());
    case Upper:
      push(takeName(NodeKind::UpperName));
      return collect(NodeKind::ConstructorPattern, since(begin), first);
    case OpenRound: {
      const Nesting nesting(*this, brackets_);
      advance();
      if (accept(CloseRound)) return leaf(NodeKind::UnitPattern, since(begin));
      push(pattern());
      if ((at(Lower) || at(Wildcard)) && ahead(1) == CloseRound) {
        insertMissing(",", position_, "A comma is missing between the parts of this pair.");
        push(pattern());
      } else if (at(Colon)) {
        const bool isCons = isFreeST3() && (ahead(1) == Lower || ahead(1) == Wildcard);
        if (isCons) {
          complain(Code::ForeignSyntax, here(), "A list is taken apart with `::`.")
              .fix("Write `::`", {{here(), "::"}});
        } else {
          complain(Code::ForeignSyntax, here(), "A pattern cannot state its type.")
              .note("Parameters get their types from the function's signature.");
        }
      }
      return groupOrTuple(NodeKind::TuplePattern, opener, first, &Parser::pattern);
    }
    case OpenSquare:
      return listPattern();
    case OpenCurly:
      fields(Labels::Lower, Equals, &Parser::pattern, CloseCurly);
      return collect(NodeKind::RecordPattern, since(begin), first);
    default:
      if (!isLiteral(kind_)) return missing("a pattern");
      complain(Code::ForeignSyntax, here(), "A pattern cannot be a number, a character or a string.")
          .note(isFreeST3() ? "Name the value and compare it in a guard, as in `f n | n == 0 = …`."
                            : "Name the value and compare it, as in `if n == 0 then … else …`.");
      return leaf(NodeKind::Error, advance());
  }
}

// `[a, b]` is `a :: b :: []`.
NodeId Parser::listPattern() {
  Nesting nesting(*this, brackets_);
  const uint32_t opener = position_;
  const Span bracket = advance();
  const uint32_t first = mark();
  if (!at(CloseSquare)) {
    do {
      if (mark() > first) nesting.deepen();
      push(pattern());
    } while (accept(Comma));
  }
  expectCloser(opener);
  const Span span = since(bracket.begin);
  const NodeId empty = leaf(NodeKind::UpperName, mark() == first ? span : previous(), names_.intern("[]"));
  NodeId result = node(NodeKind::ConstructorPattern, tree_[empty].span, {empty});
  for (; mark() > first; pending_.pop_back()) result = consPattern(bracket, pending_.back(), result);
  tree_[result].span = span;
  if (isFreeST3()) return result;
  onlyInFreeST3(span, "Lists");
  return leaf(NodeKind::Error, span);
}

NodeId Parser::letPattern() {
  if (isKeyword(kind_) || (at(Upper) && ahead(1) == Equals)) {
    return expectName(Naming::Variable) ? takeName(NodeKind::VariablePattern) : leaf(NodeKind::Error, gap());
  }
  if (!atPattern()) return missing("a name");
  const uint32_t firstToken = position_;
  const NodeId bound = at(Upper) ? pattern() : atomicPattern();
  const Span span = tree_[bound].span;
  for (uint32_t index = firstToken; index < position_; ++index) {
    const TokenKind kind = tokens_.kind(index);
    if (kind != Upper && kind != OpenSquare && kind != Cons) continue;
    complain(Code::ForeignSyntax, span, "`let` cannot take a constructor apart.")
        .note("Use `case`, as in `case e of { C x -> … }`.");
    return leaf(NodeKind::Error, span);
  }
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

void Parser::requirePlainInFreeST2(NodeId pattern) {
  const NodeKind kind = tree_[pattern].kind;
  if (isFreeST3() || kind == NodeKind::VariablePattern || kind == NodeKind::WildcardPattern ||
      kind == NodeKind::Error) {
    return;
  }
  onlyInFreeST3(tree_[pattern].span, "Patterns in this place",
                "Name the value, and take it apart with `case`, `match` or `let`.");
  isQuiet_ = true;
}

}  // namespace parley
