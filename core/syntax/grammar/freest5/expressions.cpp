// The expressions that FreeST 5 does not share with the other dialects.
#include "syntax/parser.h"

namespace parley {

using enum TokenKind;

// Pushes `@T`, `#m` or a value.
void Parser::argument5() {
  const uint32_t begin = here().begin;
  const uint32_t first = mark();
  if (at(At)) {
    push(typeArgument5());
  } else if (accept(Hash)) {
    if (endOfMultiplicity(position_) == position_) expected("a multiplicity, such as `1`, `*` or `m`");
    const bool isLinear = multiplicity();
    push(collect(NodeKind::MultiplicityArgument, since(begin), first, isLinear));
  } else if ((at(Channel) || at(SendType)) && ahead(1) == At) {
    push(atom());
    push(typeArgument5());
    push(collect(NodeKind::Apply, reach(begin, pending_.back()), first));
  } else {
    push(atom());
  }
}

NodeId Parser::typeArgument5() {
  const uint32_t begin = advance().begin;
  const NodeId argument = at(Wildcard) ? leaf(NodeKind::OmittedType, advance()) : atomicType();
  return node(NodeKind::TypeArgument, reach(begin, argument), {argument});
}

// After the bracket of `(@T @U, e)`.
NodeId Parser::pack(uint32_t opener) {
  const uint32_t first = mark();
  do {
    push(typeArgument5());
  } while (at(At) || (ahead(1) == At && accept(Comma)));
  expect(Comma, Place::Pack);
  push(expression());
  expectCloser(opener);
  return collect(NodeKind::Pack, reach(tokens_[opener].span.begin, pending_.back()), first);
}

NodeId Parser::lambda5() {
  Nesting nesting(*this, phrases_);
  const uint32_t begin = advance().begin;
  const uint32_t first = mark();
  for (;; nesting.deepen()) {
    lambdaParameter();
    if (!startsParameter(kind_) || atOlderArrow()) break;
  }
  const bool hasArrow = atArrow();
  if (!hasArrow) lacks(Arrow, Place::Lambda);
  const NodeId symbol = hasArrow ? arrow() : leaf(NodeKind::Arrow, previous());
  NodeId result = expression();
  while (mark() > first) {
    const NodeId stated = pop();
    const NodeId bound = pop();
    const Span span = reach(mark() == first ? begin : beginOf(bound), result);
    result = stated == NodeId::None ? node(NodeKind::TypeLambda, span, {bound, result, symbol})
                                    : node(NodeKind::Lambda, span, {bound, stated, symbol, result});
  }
  return result;
}

// Pushes a pattern and its type, or a Binder and None.
void Parser::lambdaParameter() {
  if (accept(At) || at(Hash)) {
    push(typeBinder());
    return push(NodeId::None);
  }
  if (at(OpenRound) && ahead(1) != CloseRound && ahead(1) != At) {
    const Nesting nesting(*this, brackets_);
    const uint32_t opener = position_;
    const uint32_t first = mark();
    advance();
    push(pattern());
    if (accept(Colon)) {
      push(type());
      return expectCloser(opener);
    }
    push(groupOrTuple(NodeKind::TuplePattern, opener, first, &Parser::pattern));
  } else {
    push(atomicPattern());
  }
  push(leaf(NodeKind::OmittedType, previous().finish()));
}

NodeId Parser::case5() {
  const Nesting nesting(*this, phrases_);
  const uint32_t keyword = position_;
  const uint32_t begin = advance().begin;
  const uint32_t first = mark();
  push(expression());
  expectPartner(Of, keyword);
  block(&Parser::arm5);
  return collect(NodeKind::Case, reach(begin, pending_.back()), first);
}

void Parser::arm5() {
  const NodeId shape = pattern();
  const NodeId result = body(Arrow);
  push(node(NodeKind::Arm, reach(beginOf(shape), result), {shape, result}));
}

}  // namespace parley
