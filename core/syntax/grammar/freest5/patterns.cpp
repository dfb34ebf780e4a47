// FreeST 5's patterns.
#include "syntax/parser.h"

namespace parley {

using enum TokenKind;

NodeId Parser::parameter() {
  if (!at(At) && !at(Hash)) return atomicPattern();
  const uint32_t begin = here().begin;
  accept(At);
  const NodeId binder = typeBinder();
  return node(NodeKind::TypeParameter, reach(begin, binder), {binder});
}

NodeId Parser::pattern5() {
  const bool isShared = at(Star) && (ahead(1) == Question || ahead(1) == Ampersand);
  if (isShared || at(Question) || at(Ampersand)) return consFrom(sessionPattern());
  return consFrom(appliedPattern());
}

NodeId Parser::appliedPattern() {
  if (at(Upper) && tokens_.text(position_) != "Wait") return constructorPattern();
  if ((!at(Minus) && !at(FloatMinus)) || (ahead(1) != Int && ahead(1) != Float)) return atomicPattern();
  const Chain sign{NodeKind::Negate, 0, false, mark(), advance().begin};
  const NodeId literal = negation(sign, number());
  return node(NodeKind::LiteralPattern, tree_[literal].span, {literal});
}

// `?p ; q`, `&L p` and `?type a . p`, and the shared forms of the first two, which need not go on.
NodeId Parser::sessionPattern() {
  const Nesting nesting(*this, phrases_);
  const uint32_t begin = here().begin;
  const uint32_t first = mark();
  const bool isShared = accept(Star);
  NodeKind kind = NodeKind::ChoicePattern;
  bool goesOn = true;
  if (accept(Ampersand)) {
    push(expectName(Naming::Label) ? takeName(NodeKind::UpperName) : leaf(NodeKind::UpperName, gap()));
    goesOn = atPattern() || at(Question) || at(Ampersand) || at(Star) ||
             (!isShared && lacks(Lower, Place::ChoicePattern));
  } else if (advance(); !isShared && accept(Type)) {
    kind = NodeKind::ReceiveTypePattern;
    push(typeBinder());
    expect(Dot, Place::TypeVariables);
  } else {
    kind = NodeKind::ReceivePattern;
    push(appliedPattern());
    goesOn = isShared ? accept(Semicolon) : expect(Semicolon, Place::ReceivePattern);
  }
  const bool isAtomic = kind == NodeKind::ChoicePattern && atPattern();
  push(!goesOn    ? leaf(NodeKind::WildcardPattern, previous().finish())
       : isAtomic ? atomicPattern()
                  : pattern());
  return collect(kind, reach(begin, pending_.back()), first, isShared);
}

NodeId Parser::atomicPattern5() {
  const uint32_t opener = position_;
  const uint32_t begin = here().begin;
  const uint32_t first = mark();
  if (atAsPattern()) {
    const Nesting nesting(*this, phrases_);
    push(takeName(NodeKind::VariablePattern));
    advance();
    push(atomicPattern());
    return collect(NodeKind::AsPattern, reach(begin, pending_.back()), first);
  }
  if (isLiteral(kind_)) {
    const NodeId literal = atom();
    return tree_[literal].kind == NodeKind::Error ? literal
                                                  : node(NodeKind::LiteralPattern, since(begin), {literal});
  }
  if (at(Upper) && tokens_.text(position_) == "Wait") return leaf(NodeKind::WaitPattern, advance());
  if (at(OpenCurly)) return missing("a pattern");
  if (!at(OpenSquare) && !(at(OpenRound) && ahead(1) == At)) return plainPattern();

  Nesting nesting(*this, brackets_);
  const bool isList = at(OpenSquare);
  advance();
  if (!isList) {
    while (accept(At)) {
      if (mark() > first) nesting.deepen();
      push(typeBinder());
      if (!at(At)) expect(Comma, Place::Pack);
    }
    push(pattern());
  } else if (!at(CloseSquare)) {
    do {
      push(pattern());
    } while (accept(Comma));
  }
  expectCloser(opener);
  const Span span = mark() > first ? reach(begin, pending_.back()) : since(begin);
  return collect(isList ? NodeKind::ListPattern : NodeKind::UnpackPattern, span, first,
                 isList && followsPrime());
}

}  // namespace parley
