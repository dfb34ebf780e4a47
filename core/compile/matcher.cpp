#include "compile/matcher.h"

#include <algorithm>

#include "source/utf8.h"

namespace parley::compiler {

void Matcher::match(const Row& row, std::span<const Operand> subjects, Jumps& failure) {
  for (uint32_t column = 0; column < subjects.size(); ++column) {
    match(row.patterns[column], subjects[column], failure, isOnlyOneLeft(row.patterns[column], column));
  }
}

void Matcher::match(NodeId pattern, Operand subject, Jumps& failure, bool sure) {
  const auto children = tree_.children(pattern);
  const NodeKind kind = tree_[pattern].kind;
  if (kind == NodeKind::WildcardPattern || kind == NodeKind::UnitPattern) return;
  if (kind == NodeKind::TuplePattern) return matchTuple(pattern, subject, failure);
  if (kind == NodeKind::UnpackPattern) return match(children.back(), subject, failure);
  const Register value = compiler_.toRegister(subject);
  switch (kind) {
    case NodeKind::VariablePattern:
      return compiler_.bindVariable(pattern, value);
    case NodeKind::RecordPattern:
      return matchFields(partsOf(pattern), value, failure);
    case NodeKind::ConstructorPattern:
    case NodeKind::ChoicePattern:
      return matchConstructor(pattern, value, failure, sure);
    case NodeKind::ListPattern:
      return matchList(pattern, value, failure, sure);
    case NodeKind::LiteralPattern:
      return matchLiteral(children[0], value, failure);
    case NodeKind::WaitPattern:
      takeStep(pattern, Op::Wait, value);
      return;
    case NodeKind::ReceivePattern:
      match(children[0], Operand::in(takeStep(pattern, Op::Receive, value)), failure);
      break;
    case NodeKind::ReceiveTypePattern:
      takeStep(pattern, Op::Receive, value);
      break;
    default:  // an AsPattern
      compiler_.bindVariable(children[0], value);
  }
  match(children.back(), Operand::in(value), failure);
}

bool Matcher::isLabel(NodeId pattern) const {
  return tree_[pattern].kind == NodeKind::ChoicePattern || headOf(pattern).is == Referent::Is::ChoiceLabel;
}

// Of a constructor, a label, or the empty list.
uint32_t Matcher::shapeOf(NodeId pattern) const {
  if (tree_[pattern].kind == NodeKind::ListPattern) return indexOf(ShapeId::Nil);
  return indexOf(isDataPattern(pattern) ? compiler_.shapeOf(headOf(pattern).as<ConstructorId>())
                                        : code_.labelShape(compiler_.nameAt(tree_.child(pattern, 0))));
}

// The sub-patterns, in the order of the fields that they match.
std::vector<NodeId> Matcher::partsOf(NodeId pattern) const {
  const auto children = tree_.children(pattern);
  const NodeKind kind = tree_[pattern].kind;
  if (kind != NodeKind::RecordPattern) {
    const bool hasHead = kind == NodeKind::ConstructorPattern || kind == NodeKind::ChoicePattern;
    return {children.begin() + (hasHead ? 1 : 0), children.end()};
  }
  std::vector<NodeId> parts = compiler_.sortedFields(pattern);
  for (NodeId& part : parts) part = tree_.child(part, 0);
  return parts;
}

// Pairs nest to the right, but FreeST 5's longer tuples are flat.
void Matcher::matchTuple(NodeId pattern, Operand subject, Jumps& failure) {
  const auto parts = tree_.children(pattern);
  if (compiler_.dialect_ == Dialect::FreeST5 && parts.size() > 2)
    return matchFields(parts, compiler_.toRegister(subject), failure);
  for (const NodeId part : parts.first(parts.size() - 1)) {
    if (subject.is != Operand::Is::Pair) {
      const Register first = compiler_.unpack(compiler_.toRegister(subject), 2);
      subject = Operand::pair(first, first + 1);
    }
    match(part, Operand::in(subject.first), failure);
    subject = Operand::in(subject.second);
  }
  match(parts.back(), subject, failure);
}

void Matcher::matchConstructor(NodeId pattern, Register subject, Jumps& failure, bool sure) {
  const std::vector<NodeId> parts = partsOf(pattern);
  if (isLabel(pattern)) {
    code_.jump(Op::JumpIfNotAtom, {takeStep(pattern, Op::Match, subject), shapeOf(pattern)}, failure);
    return match(parts.front(), Operand::in(subject), failure);
  }
  if (!sure)
    code_.jump(parts.empty() ? Op::JumpIfNotAtom : Op::JumpIfNotShape, {subject, shapeOf(pattern)}, failure);
  matchFields(parts, subject, failure);
}

void Matcher::matchFields(std::span<const NodeId> parts, Register subject, Jumps& failure) {
  const auto isUsed = [&](NodeId part) { return tree_[part].kind != NodeKind::WildcardPattern; };
  const bool together = parts.size() <= 3 && std::count_if(parts.begin(), parts.end(), isUsed) >= 2;
  const Register first = together ? compiler_.unpack(subject, parts.size()) : 0;
  for (uint32_t i = 0; i < parts.size(); ++i) {
    if (!isUsed(parts[i])) continue;
    const Register field = together ? first + i : code_.allocate();
    if (!together) code_.emit(Op::Field, {field, subject, i});
    match(parts[i], Operand::in(field), failure);
  }
}

void Matcher::matchList(NodeId pattern, Register subject, Jumps& failure, bool sure) {
  for (const NodeId element : tree_.children(pattern)) {
    code_.jump(Op::JumpIfNotShape, {subject, indexOf(ShapeId::Cons)}, failure);
    const Register head = compiler_.unpack(subject, 2);
    match(element, Operand::in(head), failure);
    subject = head + 1;
  }
  if (!sure) code_.jump(Op::JumpIfNotAtom, {subject, indexOf(ShapeId::Nil)}, failure);
}

void Matcher::matchLiteral(NodeId literal, Register subject, Jumps& failure) {
  const Node& node = tree_[literal];
  const Register floor = code_.top();
  if (node.kind == NodeKind::CharLiteral) {
    code_.jump(Op::JumpIfNotCharacter, {subject, static_cast<Word>(node.payload)}, failure);
  } else if (node.kind == NodeKind::IntLiteral) {
    Call equal{{}, {Operand::in(subject), compiler_.lowerNumber(node)}};
    compiler_.jumpOn(compiler_.lowerComparison(equal, Primitive::Equal), false, failure);
  } else if (node.kind == NodeKind::FloatLiteral) {
    const Register number = compiler_.lowerNumber(node).first;
    code_.jump(Op::JumpIfNotAtMostFloat, {subject, number}, failure);
    code_.jump(Op::JumpIfNotAtMostFloat, {number, subject}, failure);
  } else {
    const std::string& text = tree_.string(literal);
    for (size_t at = 0; at < text.size(); subject = floor + 1) {
      const CodePoint next = readUtf8(text, at);
      at += std::max(next.bytes, 1U);
      code_.releaseTo(floor);
      code_.jump(Op::JumpIfNotShape, {subject, indexOf(ShapeId::Cons)}, failure);
      code_.jump(Op::JumpIfNotCharacter,
                 {compiler_.unpack(subject, 2), next.bytes == 0 ? U'\uFFFD' : next.value}, failure);
    }
    code_.jump(Op::JumpIfNotAtom, {subject, indexOf(ShapeId::Nil)}, failure);
  }
  code_.releaseTo(floor);
}

bool Matcher::isDataPattern(NodeId pattern) const {
  const Node& node = tree_[pattern];
  if (node.kind == NodeKind::ListPattern) return node.childCount == 0;
  return node.kind == NodeKind::ConstructorPattern && headOf(pattern).is == Referent::Is::Constructor;
}

// Whether the rows above have taken every other constructor in this column.
bool Matcher::isOnlyOneLeft(NodeId pattern, uint32_t column) {
  if (!isDataPattern(pattern)) return false;
  const std::set<uint32_t>& taken = ruledOut_[column];
  const ConstructorId constructor =
      tree_[pattern].kind == NodeKind::ListPattern ? ConstructorId::Nil : headOf(pattern).as<ConstructorId>();
  return taken.size() + 1 == compiler_.program_.constructors[constructor].siblings &&
         !taken.contains(shapeOf(pattern));
}

// A row that tests only one constructor takes every value made with it.
void Matcher::ruleOut(const Row& row) {
  const auto looks = [&](NodeId pattern) { return !isTrivial(tree_[pattern]); };
  if (std::count_if(row.patterns.begin(), row.patterns.end(), looks) != 1) return;
  const auto tested = std::find_if(row.patterns.begin(), row.patterns.end(), looks);
  if (!isDataPattern(*tested)) return;
  const std::vector<NodeId> parts = partsOf(*tested);
  if (std::any_of(parts.begin(), parts.end(), looks)) return;
  ruledOut_[static_cast<uint32_t>(tested - row.patterns.begin())].insert(shapeOf(*tested));
}

}  // namespace parley::compiler
