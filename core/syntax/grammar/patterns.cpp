#include <fmt/format.h>

#include "syntax/parser.h"

namespace parley {

using enum TokenKind;

bool Parser::atPattern() const {
  return at(Lower) || at(Upper) || at(Wildcard) || (isOpener(kind_) && !(at(OpenCurly) && isFreeST5())) ||
         isLiteral(kind_);
}

NodeId Parser::pattern() {
  if (isFreeST5()) return pattern5();
  return consFrom(at(Upper) ? constructorPattern() : atomicPattern());
}

NodeId Parser::constructorPattern() {
  const uint32_t first = mark();
  push(takeName(NodeKind::UpperName));
  while (atPattern()) push(atomicPattern());
  return collect(NodeKind::ConstructorPattern, since(beginOf(pending_[first])), first);
}

NodeId Parser::consFrom(NodeId head) {
  if (!at(Cons)) return head;
  const Nesting nesting(*this, phrases_);
  checkOperatorDialect();
  const Span symbol = advance();
  return consPattern(symbol, head, pattern());
}

NodeId Parser::consPattern(Span operatorSpan, NodeId head, NodeId tail) {
  const NodeId constructor = leaf(NodeKind::UpperName, operatorSpan,
                                  names_.intern(tokens_.text(operatorSpan) == "::'" ? "::'" : "::"));
  return node(NodeKind::ConstructorPattern, reach(beginOf(head), tail), {constructor, head, tail});
}

NodeId Parser::atomicPattern() { return isFreeST5() ? atomicPattern5() : plainPattern(); }

NodeId Parser::plainPattern() {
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
      if (!at(Comma) && !at(CloseRound)) lacks(CloseRound, Place::BracketedPattern);
      return groupOrTuple(NodeKind::TuplePattern, opener, first, &Parser::pattern);
    }
    case OpenSquare:
      return listPattern();
    case OpenCurly:
      fields(Labels::Lower, Equals, &Parser::pattern, CloseCurly);
      return collect(NodeKind::RecordPattern, since(begin), first);
    default:
      return missing("a pattern");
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
