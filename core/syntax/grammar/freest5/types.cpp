// FreeST 5's types, kinds and multiplicities.
#include "syntax/parser.h"

namespace parley {

using enum TokenKind;

// The index after the multiplicity that starts at `index`, such as `1`, `m+n` or `(m+n)`; `index` if none
// does.
uint32_t Parser::endOfMultiplicity(uint32_t index) const {
  const auto isTerm = [&](uint32_t at) {
    return at < end_ && (tokens_.kind(at) == Lower || tokens_.kind(at) == Star || tokens_.text(at) == "1");
  };
  const bool isBracketed = tokens_.kind(index) == OpenRound;
  uint32_t last = index + (isBracketed ? 1 : 0);
  if (!isTerm(last)) return index;
  while (tokens_.kind(last + 1) == Plus && isTerm(last + 2)) last += 2;
  return !isBracketed ? last + 1 : tokens_.kind(last + 1) == CloseRound ? last + 2 : index;
}

// Pushes the variables of the multiplicity at the cursor, and tells whether it holds a `1`.
bool Parser::multiplicity() {
  bool isLinear = false;
  for (const uint32_t end = endOfMultiplicity(position_); position_ < end && !at(End);) {
    isLinear = isLinear || at(Int);
    if (at(Lower)) {
      push(takeName(NodeKind::MultiplicityVariable));
    } else {
      advance();
    }
  }
  return isLinear;
}

bool Parser::atArrow5() const {
  if (!at(Minus)) return at(Arrow);
  const uint32_t end = endOfMultiplicity(position_ + 1);
  return end > position_ + 1 && end < end_ && tokens_.kind(end) == Arrow;
}

// FreeST 3's `1->` and `*->`.
bool Parser::atOlderArrow() const {
  return (at(Star) || (at(Int) && tokens_.text(position_) == "1")) && ahead(1) == Arrow &&
         tokens_.touchesNext(position_);
}

NodeId Parser::arrow5() {
  const uint32_t begin = here().begin;
  const uint32_t first = mark();
  const bool isLinear = accept(Minus) && multiplicity();
  expect(Arrow, Place::Lambda);
  return collect(NodeKind::Arrow, since(begin), first, isLinear);
}

NodeId Parser::kind() {
  const NodeId parameter = atomicKind();
  if (!at(Arrow)) return parameter;
  const Nesting nesting(*this, phrases_);
  advance();
  const NodeId result = kind();
  return node(NodeKind::ArrowKind, reach(beginOf(parameter), result), {parameter, result});
}

NodeId Parser::atomicKind() {
  const uint32_t start = position_;
  const uint32_t begin = here().begin;
  const uint32_t first = mark();
  if (at(OpenRound) && endOfMultiplicity(position_) == position_) {
    const Nesting nesting(*this, brackets_);
    advance();
    const NodeId inner = kind();
    expectCloser(start);
    return inner;
  }
  const bool isLinear = multiplicity();
  const std::string_view letter = position_ > start && at(Upper) ? tokens_.text(position_) : "";
  if (letter != "T" && letter != "S" && letter != "C") {
    pending_.resize(first);
    lacksKind(start);
    return leaf(NodeKind::Error, since(begin));
  }
  advance();
  const Sort sort = letter == "T" ? Sort::Top : letter == "S" ? Sort::Session : Sort::Absorbing;
  const NodeId result = collect(NodeKind::KindName, since(begin), first);
  tree_[result].payload = static_cast<uint64_t>(sort) << 1U | (isLinear ? 1U : 0U);
  return result;
}

// `a`, `_`, `(a : k)` or `#m`.
NodeId Parser::typeBinder() {
  const uint32_t opener = position_;
  const bool isMultiplicity = accept(Hash);
  const bool isBracketed = !isMultiplicity && accept(OpenRound);
  const bool isWritten = at(Wildcard) || expectName(Naming::TypeVariable);
  const Symbol name = isWritten && !at(Wildcard) ? nameAt(position_) : Symbol::None;
  const Span span = isWritten ? advance() : gap();
  const uint32_t first = mark();
  if (isBracketed) {
    if (accept(Colon)) push(kind());
    expectCloser(opener);
  } else if (at(Colon)) {
    lacks(OpenRound, Place::KindedBinder);
  }
  const NodeId binder = collect(NodeKind::Binder, span, first, isMultiplicity);
  tree_[binder].name = name;
  return binder;
}

// `forall a #m -> T`, `\a -> T`, `exists a, T`, `!type a . T` or `?type a . T`.
NodeId Parser::bindingType(NodeKind kind) {
  Nesting nesting(*this, phrases_);
  const bool sends = at(Bang);
  const uint32_t begin = advance().begin;
  if (kind == NodeKind::TypeMessageType) advance();
  const uint32_t first = mark();
  const bool isForall = kind == NodeKind::ForallType;
  for (;; nesting.deepen()) {
    if (at(Hash) && !isForall) expected("a type variable");
    push(typeBinder());
    if (!at(Lower) && !at(Wildcard) && !at(Hash) && !(at(OpenRound) && ahead(1) != Exists)) break;
  }
  NodeId symbol = NodeId::None;
  if (isForall && atArrow()) {
    symbol = arrow();
  } else {
    expect(kind == NodeKind::ExistsType        ? Comma
           : kind == NodeKind::TypeMessageType ? Dot
                                               : Arrow,
           Place::TypeVariables);
    if (isForall) symbol = leaf(NodeKind::Arrow, previous());
  }
  NodeId result = kind == NodeKind::TypeMessageType ? sequenceFrom(prefixedType()) : type();
  for (; mark() > first; pending_.pop_back()) {
    const NodeId binder = pending_.back();
    const Span span = reach(mark() == first + 1 ? begin : beginOf(binder), result);
    result =
        isForall ? node(kind, span, {binder, result, symbol}) : node(kind, span, {binder, result}, sends);
  }
  return result;
}

// An operand of `;`.
NodeId Parser::appliedType() {
  if (at(Forall)) return bindingType(NodeKind::ForallType);
  if (at(Lambda)) return bindingType(NodeKind::LambdaType);
  if ((at(Bang) || at(Question)) && ahead(1) == Type) return bindingType(NodeKind::TypeMessageType);
  const uint32_t begin = here().begin;
  const uint32_t first = mark();
  if (at(Upper) && tokens_.text(position_) == "Dual") {
    advance();
    const NodeId operand = atomicType();
    push(node(NodeKind::DualType, reach(begin, operand), {operand}));
  } else {
    push(atomicType());
  }
  if (!atType()) return pop();
  Nesting nesting(*this, phrases_);
  for (; atType(); nesting.deepen()) push(atomicType());
  return collect(NodeKind::AppliedType, reach(begin, pending_.back()), first);
}

bool Parser::atType5() const {
  if (at(Plus) || at(Ampersand)) return ahead(1) == OpenCurly;
  if (at(Star)) return startsOnlyType(ahead(1));
  return at(Upper) || (at(Lower) && !atWord("deriving")) || at(OpenRound) || at(OpenSquare) || at(Bang) ||
         at(Question);
}

NodeId Parser::atomicType5() {
  const uint32_t opener = position_;
  const uint32_t begin = here().begin;
  const uint32_t first = mark();
  switch (kind_) {
    case Upper:
      if (tokens_.text(position_) == "Dual") return missing("a type in brackets");
      if (tokens_.text(position_) != "Void") return takeName(NodeKind::TypeName);
      advance();
      push(expect(At, Place::Void) ? atomicKind() : leaf(NodeKind::Error, previous()));
      return collect(NodeKind::VoidType, since(begin), first);
    case Lower:
      return atWord("dualof") ? missing("a type") : takeName(NodeKind::TypeVariable);
    case OpenRound:
      return bracketedType();
    case OpenSquare: {
      const Nesting nesting(*this, brackets_);
      advance();
      if (!at(CloseSquare)) push(type());
      expectCloser(opener);
      return collect(NodeKind::ListType, since(begin), first, followsPrime());
    }
    case Bang:
    case Question: {
      const Nesting nesting(*this, phrases_);
      advance();
      const uint32_t outside = opener - (tokens_.kind(opener - 1) == Star ? 2 : 1);
      if (!at(CloseRound) || tokens_.kind(outside) != OpenRound) push(atomicType());
      return collect(NodeKind::MessageType, mark() > first ? reach(begin, pending_.back()) : since(begin),
                     first, tokens_.kind(opener) == Bang);
    }
    case Plus:
    case Ampersand:
      return labelledType(NodeKind::ChoiceType, CloseCurly);
    case Star:
      return sharedType();
    default:
      return missing("a type");
  }
}

NodeId Parser::bracketedType() {
  const Nesting nesting(*this, brackets_);
  const uint32_t opener = position_;
  const uint32_t begin = advance().begin;
  if (accept(CloseRound)) return leaf(NodeKind::UnitType, since(begin));
  const uint32_t first = mark();
  if (!at(Exists) && !atArrow()) {
    push(type());
    return groupOrTuple(NodeKind::TupleType, opener, first, &Parser::type);
  }
  if (at(Exists)) {
    push(bindingType(NodeKind::ExistsType));
  } else {
    push(arrow());
    if (!at(CloseRound)) push(type());
    push(collect(NodeKind::ArrowOperator, since(begin), first));
  }
  expectCloser(opener);
  tree_[pending_.back()].span = reach(begin, pending_.back());
  return pop();
}

}  // namespace parley
