#include <fmt/format.h>

#include "syntax/parser.h"

namespace parley {
namespace {

struct KindSpelling {
  Sort sort;
  Multiplicity multiplicity;
  std::string_view inFreeST2;
  std::string_view inFreeST3;
};

// Where two rows share a spelling, the first says what it means and the second only translates.
constexpr KindSpelling kindSpellings[] = {{Sort::Session, Multiplicity::Linear, "SL", "1S"},
                                          {Sort::Session, Multiplicity::Unrestricted, "SU", "*S"},
                                          {Sort::Top, Multiplicity::Linear, "TL", "1T"},
                                          {Sort::Top, Multiplicity::Unrestricted, "TU", "*T"},
                                          {Sort::Message, Multiplicity::Linear, "ML", "1T"},
                                          {Sort::Message, Multiplicity::Unrestricted, "MU", "*T"},
                                          {Sort::Absorbing, Multiplicity::Linear, "SL", "1A"},
                                          {Sort::Absorbing, Multiplicity::Unrestricted, "SU", "*A"}};

const KindSpelling* kindSpelled(std::string_view text) {
  for (const KindSpelling& spelling : kindSpellings) {
    if (text == spelling.inFreeST2 || text == spelling.inFreeST3) return &spelling;
  }
  return nullptr;
}

}  // namespace

using enum TokenKind;

bool Parser::atType() const {
  if (isFreeST5()) return atType5();
  return at(Upper) || at(Lower) || isOpener(kind_) || at(Less) || at(Star) || startsOnlyType(kind_);
}

bool Parser::atArrow() const {
  if (isFreeST5()) return atArrow5();
  return at(Arrow) || at(StarArrow) || at(OneArrow) || at(Lollipop) ||
         (at(Minus) && tokens_.spellsLollipop(position_));
}

NodeId Parser::arrow() {
  if (isFreeST5()) return arrow5();
  const TokenKind kind = kind_;
  const uint32_t begin = advance().begin;
  if (kind == Minus) advance();
  const Span span = since(begin);
  const bool isLinear = kind != Arrow && kind != StarArrow;
  if (isFreeST3() ? kind == Minus || kind == Lollipop : kind == OneArrow || kind == StarArrow) {
    otherSpelling(span, "arrow", !isLinear ? "->" : isFreeST3() ? "1->" : "-o");
  }
  return node(NodeKind::Arrow, span, {}, isLinear);
}

NodeId Parser::type() { return functionFrom(sequenceFrom(prefixedType())); }

NodeId Parser::functionFrom(NodeId parameter) {
  if (!atArrow()) return parameter;
  const Nesting nesting(*this, phrases_);
  const NodeId symbol = arrow();
  if (isFreeST5() && at(CloseRound)) {
    const NodeId function = node(NodeKind::ArrowOperator, tree_[symbol].span, {symbol});
    return node(NodeKind::AppliedType, since(beginOf(parameter)), {function, parameter});
  }
  const NodeId result = type();
  return node(NodeKind::FunctionType, reach(beginOf(parameter), result), {parameter, symbol, result});
}

NodeId Parser::sequenceFrom(NodeId head) {
  if (!at(Semicolon)) return head;
  const uint32_t first = mark();
  push(head);
  while (atNextStep()) {
    advance();
    push(prefixedType());
  }
  if (mark() == first + 1) return pop();
  return collect(NodeKind::SequenceType, reach(beginOf(head), pending_.back()), first);
}

NodeId Parser::prefixedType() {
  if (isFreeST5()) return appliedType();
  if (at(Rec) || at(Forall)) return quantifiedType(&Parser::type);
  if (!at(Bang) && !at(Question) && !at(Dualof)) return atomicType();
  const Nesting nesting(*this, phrases_);
  const TokenKind prefix = kind_;
  const uint32_t begin = advance().begin;
  const NodeId operand = prefixedType();
  return node(prefix == Dualof ? NodeKind::DualType : NodeKind::MessageType, reach(begin, operand), {operand},
              prefix == Bang);
}

NodeId Parser::quantifiedType(Rule body) {
  Nesting nesting(*this, phrases_);
  const bool isRec = at(Rec);
  const uint32_t begin = advance().begin;
  const uint32_t first = mark();
  while (expectName(Naming::TypeVariable)) {
    push(kindedBinder());
    if (isRec || !at(Lower)) break;
    nesting.deepen();
  }
  expect(Dot, isRec ? Place::Rec : Place::Forall);
  return wrapInBinders(isRec ? NodeKind::RecType : NodeKind::ForallType, begin, first, (this->*body)());
}

// The type in `\x:T -> e`, which leaves the arrow to the lambda.
NodeId Parser::parameterType() {
  return at(Rec) ? quantifiedType(&Parser::parameterType) : sequenceFrom(prefixedType());
}

NodeId Parser::atomicType() {
  if (isFreeST5()) return atomicType5();
  const uint32_t opener = position_;
  switch (kind_) {
    case Upper:
      return takeName(NodeKind::TypeName);
    case Lower:
      return takeName(NodeKind::TypeVariable);
    case OpenRound: {
      const Nesting nesting(*this, brackets_);
      const uint32_t begin = advance().begin;
      if (accept(CloseRound)) return leaf(NodeKind::UnitType, since(begin));
      const uint32_t first = mark();
      push(type());
      return groupOrTuple(NodeKind::TupleType, opener, first, &Parser::type);
    }
    case OpenSquare: {
      const Nesting nesting(*this, brackets_);
      const uint32_t begin = advance().begin;
      const NodeId element = type();
      expectCloser(opener);
      if (isFreeST3()) return node(NodeKind::ListType, since(begin), {element});
      onlyInFreeST3(since(begin), "Lists", "Declare one, as in `data List = Nil | Cons Int List`.");
      return leaf(NodeKind::Error, since(begin));
    }
    case Plus:
    case Ampersand:
      return labelledType(NodeKind::ChoiceType, CloseCurly);
    case OpenCurly:
      return labelledType(NodeKind::RecordType, CloseCurly);
    case Less:
      return labelledType(NodeKind::VariantType, Greater);
    case Star:
      return sharedType();
    default:
      return missing("a type");
  }
}

NodeId Parser::labelledType(NodeKind kind, TokenKind closer) {
  const uint32_t begin = here().begin;
  const bool isInternal = at(Plus);
  const bool isShared = position_ > 0 && tokens_.kind(position_ - 1) == Star;
  if (kind == NodeKind::ChoiceType) {
    advance();
    if (!at(OpenCurly)) return missing("`{` and the labels of the choice");
  }
  if (ahead(1) == closer) {
    advance();
    advance();
    const std::string_view what = kind == NodeKind::ChoiceType ? "choice"
                                  : closer == Greater          ? "variant"
                                                               : "record";
    Diagnostic& error =
        mend(Code::EmptyChoice, since(begin), fmt::format("A {} needs at least one label.", what));
    if (kind == NodeKind::ChoiceType) error.note("The protocol that does nothing is `Skip`.");
    return leaf(NodeKind::Error, since(begin));
  }
  const uint32_t first = mark();
  fields(kind == NodeKind::RecordType ? Labels::Lower : Labels::Upper, Colon,
         isShared ? nullptr : &Parser::type, closer);
  return collect(kind, since(begin), first, isInternal);
}

NodeId Parser::sharedType() {
  const Span star = advance();
  if (!at(Bang) && !at(Question) && !at(Plus) && !at(Ampersand))
    return missing("`!`, `?`, `+` or `&` after `*`");
  const NodeId step = isFreeST5() ? atomicType() : prefixedType();
  if (isFreeST2()) onlyInFreeST3(since(star.begin), "Shared channels");
  if (isFreeST2() || tree_[step].kind == NodeKind::Error) return leaf(NodeKind::Error, since(star.begin));
  return node(NodeKind::SharedType, reach(star.begin, step), {step});
}

// The name at the cursor, with its kind if one follows.
NodeId Parser::kindedBinder() {
  const Symbol name = nameAt(position_);
  const Span span = advance();
  const uint32_t first = mark();
  if (accept(Colon)) {
    if (const NodeId kind = kindName(); kind != NodeId::None) push(kind);
  }
  const NodeId binder = collect(NodeKind::Binder, span, first);
  tree_[binder].name = name;
  return binder;
}

// None after an error.
NodeId Parser::kindName() {
  const uint32_t begin = here().begin;
  if (!at(End) && tokens_.spellsFreeST3Kind(position_)) advance();
  if (!at(Upper) && !at(Lower)) {
    expected(isFreeST3() ? "a kind such as `1S` or `*T`" : "a kind such as `SL` or `TU`");
    return NodeId::None;
  }
  advance();
  const std::string_view written = tokens_.text(since(begin));
  const KindSpelling* spelling = kindSpelled(written);
  if (spelling == nullptr) {
    unknownKind(since(begin));
    return NodeId::None;
  }
  if (const std::string_view ours = isFreeST3() ? spelling->inFreeST3 : spelling->inFreeST2;
      ours != written) {
    otherSpelling(since(begin), "kind", std::string(ours));
    spelling = kindSpelled(ours);
  }
  const NodeId result = leaf(NodeKind::KindName, since(begin));
  tree_[result].payload =
      static_cast<uint64_t>(spelling->sort) << 1U | static_cast<uint64_t>(spelling->multiplicity);
  return result;
}

bool Parser::spellsKind(uint32_t index) const {
  return kindSpelled(tokens_.text(index)) != nullptr || tokens_.spellsFreeST3Kind(index);
}

}  // namespace parley
