// The steps that session patterns take.
#include "compile/matcher.h"

namespace parley::compiler {

uint32_t Matcher::survey(std::span<const Row> rows, size_t columns, size_t taken) {
  uint32_t filled = 0;
  bool firstRowIsCertain = true;
  for (uint32_t column = 0; column < columns; ++column) {
    for (const Row& row : rows) {
      const bool isFirst = &row == &rows.front();
      certain_ = isFirst && firstRowIsCertain;
      if (!isTrivial(tree_[row.patterns[column]])) survey(row.patterns[column], pathTo(0, 0, column));
      if (isFirst) firstRowIsCertain = certain_;
    }
    for (; column < taken && filled < slots_.size(); ++filled) slots_[filled].state = Slot::State::Filled;
  }
  return filled;
}

void Matcher::placeSlots(Register filled, bool handedOn) {
  for (Slot& slot : slots_) {
    slot.where = slot.state == Slot::State::Filled ? filled++ : code_.allocate();
    if (slot.state == Slot::State::Filled || slot.certain || (slot.uses == 1 && !handedOn)) continue;
    slot.state = Slot::State::Unsure;
    compiler_.store(Operand::constant(Value::atom(ShapeId::Pending)), slot.where);
  }
}

std::vector<Operand> Matcher::received() const {
  std::vector<Operand> values;
  for (const Slot& slot : slots_) {
    if (slot.state != Slot::State::Empty) values.push_back(Operand::in(slot.where));
  }
  return values;
}

Matcher::Path Matcher::pathTo(Path parent, uint32_t shape, uint32_t index) {
  return paths_.try_emplace({parent, shape, index}, paths_.size() + 1).first->second;
}

void Matcher::survey(NodeId pattern, Path path) {
  const auto children = tree_.children(pattern);
  uint32_t shape = 0;
  switch (tree_[pattern].kind) {
    case NodeKind::TuplePattern:
      if (compiler_.dialect_ == Dialect::FreeST5) break;
      for (const NodeId part : children.first(children.size() - 1)) {
        survey(part, pathTo(path, 0, 0));
        path = pathTo(path, 0, 1);
      }
      return survey(children.back(), path);
    case NodeKind::ListPattern:
      certain_ = false;
      for (const NodeId element : children) {
        survey(element, pathTo(path, indexOf(ShapeId::Cons), 0));
        path = pathTo(path, indexOf(ShapeId::Cons), 1);
      }
      return;
    case NodeKind::AsPattern:
    case NodeKind::UnpackPattern:
      return survey(children.back(), path);
    case NodeKind::LiteralPattern:
      certain_ = false;
      return;
    case NodeKind::ReceiveTypePattern:
      addSlot(pattern, path);
      return survey(children.back(), pathTo(path, 0, 1));
    case NodeKind::ReceivePattern:
    case NodeKind::WaitPattern:
      addSlot(pattern, path);
      break;
    case NodeKind::ChoicePattern:
    case NodeKind::ConstructorPattern:
      shape = shapeOf(pattern);
      if (isLabel(pattern))
        addSlot(pattern, path).labels.push_back({ShapeId{shape}, {pattern, tree_[pattern].span}});
      certain_ = false;
      break;
    case NodeKind::RecordPattern:
      break;
    default:
      return;
  }
  uint32_t index = 0;
  for (const NodeId part : partsOf(pattern)) survey(part, pathTo(path, shape, index++));
}

Matcher::Slot& Matcher::addSlot(NodeId pattern, Path path) {
  const auto [entry, isNew] = slotAt_.try_emplace(path, slots_.size());
  if (isNew) slots_.push_back({.certain = certain_});
  slotOf_[pattern] = entry->second;
  ++slots_[entry->second].uses;
  return slots_[entry->second];
}

// Gives the register of what was received.
Register Matcher::takeStep(NodeId pattern, Op op, Register channel) {
  Slot& slot = slots_[slotOf_.at(pattern)];
  if (slot.state == Slot::State::Filled) return slot.where;
  Jumps taken;
  if (slot.state == Slot::State::Unsure)
    code_.jump(Op::JumpIfNotAtom, {slot.where, indexOf(ShapeId::Pending)}, taken);
  code_.emit(op, {slot.where, channel});
  if (op == Op::Match) {
    if (!slot.match) slot.match = code_.addMatch(std::move(slot.labels));
    code_.markSite(place_, *slot.match);
  } else {
    code_.markSite({pattern, tree_[pattern].span});
  }
  code_.land(taken);
  if (slot.certain) slot.state = Slot::State::Filled;
  return slot.where;
}

}  // namespace parley::compiler
