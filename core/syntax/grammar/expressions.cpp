#include <fmt/format.h>

#include "syntax/parser.h"

namespace parley {

using enum TokenKind;

// `((f x) y) z` becomes one call by copying `x` at each bracket.
constexpr size_t mostRegathered = 10'000'000;

bool Parser::atArgument() const {
  switch (kind_) {
    case OpenCurly:
      return ahead(1) == Lower && ahead(2) == Equals && !isFreeST5();
    case Select:
      return isFreeST5() && !tokens_[position_].startsLine;
    case Lower:
    case Upper:
    case OpenRound:
    case OpenSquare:
    case At:
    case Lambda:
    case TypeLambda:
    case Hash:
    case Channel:
    case SendType:
    case ReceiveType:
      return true;
    default:
      return isLiteral(kind_);
  }
}

NodeId Parser::application() {
  const NodeId head = atom();
  // What ends in a block of arms takes no arguments.
  const bool isOpen =
      !tree_[head].bracketed &&
      (tree_[head].kind == NodeKind::Case ||
       (isFreeST5() && (tree_[head].kind == NodeKind::Lambda || tree_[head].kind == NodeKind::TypeLambda)));
  if (!atArgument() || isOpen) return head;
  const uint32_t first = mark();
  if (tree_[head].kind == NodeKind::Apply) {
    const auto inner = tree_.children(head);
    pending_.insert(pending_.end(), inner.begin(), inner.end());
    regathered_ += inner.size();
    if (regathered_ > mostRegathered) {
      complain(
          Code::NestingTooDeep, tree_[head].span,
          fmt::format("Calls in brackets, as in `(f x) y`, may hold {} arguments in all.", mostRegathered));
      stop();
    }
  } else {
    push(head);
  }
  while (atArgument()) {
    if (isFreeST5()) {
      const bool isLast = at(Lambda);
      argument5();
      if (isLast) break;
    } else if (at(At) || at(OpenSquare)) {
      typeArguments();
    } else {
      push(atom());
    }
  }
  return collect(NodeKind::Apply, reach(beginOf(head), pending_.back()), first);
}

// Pushes `@T`, the types of `[T, U]`, or a list.
void Parser::typeArguments() {
  if (at(At)) {
    const uint32_t begin = advance().begin;
    const NodeId argument = typeArgument3();
    push(node(NodeKind::TypeArgument, reach(begin, argument), {argument}));
    if (!isFreeST3()) otherTypeArguments(mark() - 1);
    return;
  }
  // Lists hold integers, so what starts like a type is one.
  const TokenKind inside = ahead(ahead(1) == OpenRound ? 2 : 1);
  const bool holdsType = inside == Upper ||
                         (startsOnlyType(inside) && (inside != Plus || ahead(1) == Plus)) ||
                         (ahead(1) == OpenRound && inside == CloseRound);
  const bool holdsValues = ahead(1) == CloseSquare || isLiteral(ahead(1)) || ahead(1) == Minus;
  if (isFreeST3() ? !holdsType : holdsValues) return push(list());
  const Nesting nesting(*this, brackets_);
  const uint32_t opener = position_;
  const uint32_t first = mark();
  do {
    const uint32_t begin = advance().begin;
    const NodeId argument = type();
    if (!at(Comma)) expectCloser(opener);
    push(node(NodeKind::TypeArgument, reach(begin, argument), {argument}));
  } while (at(Comma) && tree_[tree_.child(pending_.back(), 0)].span.end >= previous().end);
  if (isFreeST3()) otherTypeArguments(first);
}

NodeId Parser::atom() {
  switch (kind_) {
    case Lower:
      return atWord("new") && !isFreeST5() ? channelCreation() : takeName(NodeKind::Name);
    case Upper:
      return takeName(NodeKind::UpperName);
    case Int:
    case Float:
      return number();
    case Char:
    case String:
      return quotedLiteral();
    case OpenRound:
      return bracketedExpression();
    case OpenSquare:
      return list();
    case Select:
      return selection();
    case Lambda:
      return isFreeST5() ? lambda5() : lambda();
    case TypeLambda:
      return isFreeST5() ? missing("an expression") : typeLambda();
    case Case:
    case Match:
      return isFreeST5() ? case5() : caseAnalysis();
    case Channel:
      return leaf(NodeKind::Channel, advance());
    case SendType:
      return leaf(NodeKind::SendType, advance());
    case ReceiveType:
      return leaf(NodeKind::ReceiveType, advance());
    default:
      break;
  }
  if (isFreeST5() || !at(OpenCurly) || ahead(1) != Lower || (ahead(2) != Equals && ahead(2) != Colon))
    return missing("an expression");
  const uint32_t begin = here().begin;
  const uint32_t first = mark();
  fields(Labels::Lower, Equals, &Parser::expression, CloseCurly);
  return collect(NodeKind::Record, since(begin), first);
}

NodeId Parser::bracketedExpression() {
  const Nesting nesting(*this, brackets_);
  const uint32_t opener = position_;
  const uint32_t begin = advance().begin;
  if (accept(CloseRound)) return leaf(NodeKind::UnitLiteral, since(begin));
  if (at(At) && isFreeST5()) return pack(opener);
  const auto sectionOperator = [&] {
    if (isFreeST2() && (at(Semicolon) || at(Dollar) || at(Ampersand))) {
      onlyInFreeST3(here(), "Bracketed `;`, `$` and pipes", "Use a lambda.");
    } else {
      checkOperatorDialect();
    }
    return operatorName();
  };
  const uint32_t first = mark();
  if (atOperator() && ahead(1) == CloseRound) {
    push(sectionOperator());
  } else if (atOperator() && !at(Minus) && !at(FloatMinus)) {
    push(sectionOperator());
    push(expression());
    expectCloser(opener);
    return collect(NodeKind::Section, since(begin), first, true);
  } else {
    push(expression());
    if (atOperator()) {
      push(sectionOperator());
      std::swap(pending_[first], pending_[first + 1]);
      expectCloser(opener);
      return collect(NodeKind::Section, since(begin), first);
    }
    if (accept(Colon)) {
      push(type());
      expectCloser(opener);
      return collect(NodeKind::Ascription, since(begin), first);
    }
  }
  return groupOrTuple(NodeKind::Tuple, opener, first, &Parser::expression);
}

NodeId Parser::list() {
  const Nesting nesting(*this, brackets_);
  const uint32_t opener = position_;
  const uint32_t begin = advance().begin;
  const uint32_t first = mark();
  if (!at(CloseSquare)) {
    do {
      push(expression());
    } while (anotherItem(CloseSquare));
  }
  expectCloser(opener);
  const NodeId result = collect(NodeKind::List, since(begin), first, followsPrime());
  if (!isFreeST2()) return result;
  onlyInFreeST3(since(begin), "Lists", "Declare one, as in `data List = Nil | Cons Int List`.");
  return leaf(NodeKind::Error, since(begin));
}

NodeId Parser::selection() {
  const Span keyword = advance();
  if (at(Upper)) {
    const NodeId label = takeName(NodeKind::Binder);
    return node(NodeKind::Select, since(keyword.begin), {label}, tokens_.text(keyword).ends_with('_'));
  }
  return selectionWithoutLabel(keyword);
}

NodeId Parser::channelCreation() {
  const TokenKind next = ahead(ahead(1) == OpenRound ? 2 : 1);
  if (isFreeST3() && next != Upper && !startsOnlyType(next)) return takeName(NodeKind::Name);
  if (isFreeST3() || ahead(1) == At) return otherChannelCreation();
  const uint32_t begin = advance().begin;
  const NodeId protocol = type();
  return node(NodeKind::New, reach(begin, protocol), {protocol});
}

NodeId Parser::lambda() {
  Nesting nesting(*this, phrases_);
  const uint32_t begin = advance().begin;
  const uint32_t first = mark();
  for (;; nesting.deepen()) {
    if (!at(Wildcard) && !expectName(Naming::Parameter)) break;
    push(at(Wildcard) ? leaf(NodeKind::WildcardPattern, advance()) : takeName(NodeKind::VariablePattern));
    push(expect(Colon, Place::Parameter) ? parameterType() : leaf(NodeKind::Error, previous().finish()));
    if (!at(Lower) && !at(Wildcard)) break;
  }
  const bool hasArrow = atArrow();
  if (!hasArrow) lacks(Arrow, Place::Lambda);
  const NodeId symbol = hasArrow ? arrow() : leaf(NodeKind::Arrow, previous());
  NodeId body = expression();
  for (; mark() > first; pending_.resize(mark() - 2)) {
    const NodeId parameter = pending_[mark() - 2];
    const Span span = reach(mark() == first + 2 ? begin : beginOf(parameter), body);
    body = node(NodeKind::Lambda, span, {parameter, pending_.back(), symbol, body});
  }
  return body;
}

NodeId Parser::typeLambda() {
  Nesting nesting(*this, phrases_);
  const uint32_t begin = advance().begin;
  const uint32_t first = mark();
  while (expectName(Naming::TypeVariable)) {
    push(kindedBinder());
    if (!at(Lower)) break;
    nesting.deepen();
  }
  expect(FatArrow, Place::TypeLambda);
  return wrapInBinders(NodeKind::TypeLambda, begin, first, expression());
}

NodeId Parser::caseAnalysis() {
  const uint32_t keyword = position_;
  const bool isMatch = at(Match);
  const uint32_t begin = advance().begin;
  const bool collects = !isMatch && !declaresCollect_ && atWord("collect") && ahead(1) != Of &&
                        (!isOperator(ahead(1)) || ahead(1) == Dollar);
  if (collects) {
    advance();
    accept(Dollar);
  }
  const uint32_t first = mark();
  push(nestedExpression());
  expectPartner(isMatch ? With : Of, keyword);
  const uint32_t opener = position_;
  if (at(OpenCurly)) {
    const Nesting nesting(*this, brackets_);
    advance();
    uint32_t armStart = position_;
    do {
      armStart = position_;
      push(arm());
    } while (anotherItem(CloseCurly));
    if (!at(CloseCurly)) lacksArmEnd(armStart);
    expectCloser(opener);
  } else {
    lacks(OpenCurly, Place::Arms);
  }
  return collect(NodeKind::Case, reach(begin, pending_.back()), first, isMatch || collects);
}

NodeId Parser::arm() {
  const NodeId shape = pattern();
  if (tree_[shape].kind == NodeKind::ConstructorPattern) {
    for (uint32_t i = 1; i < tree_[shape].childCount; ++i) requirePlainInFreeST2(tree_.child(shape, i));
  } else if (!isFreeST3() && tree_[shape].kind != NodeKind::Error) {
    onlyInFreeST3(tree_[shape].span, "Branches without a constructor or label",
                  "Give each constructor or label a branch.");
  }
  const NodeId body = rightHandSide(Arrow);
  return node(NodeKind::Arm, reach(beginOf(shape), body), {shape, body});
}

}  // namespace parley
