// Rows are tried from the top, and the patterns of each from the left. A label pattern receives from its
// channel, which must happen once however many rows look at it: each place in the subjects that is matched
// against labels gets a register, and the first row to need the label fills it.
#include <algorithm>
#include <set>
#include <tuple>

#include "compile/compiler.h"

namespace parley::compiler {

class Matcher {
 public:
  Matcher(Compiler& compiler, SourcePlace place)
      : compiler_(compiler), tree_(compiler.tree_), code_(compiler.code_), place_(place) {}

  // Sets aside the registers for labels. Every row must be surveyed before any is matched.
  void survey(const Row& row) {
    for (uint32_t column = 0; column < row.patterns.size(); ++column) {
      survey(row.patterns[column], pathTo(0, 0, column));
    }
    certain_ = false;
  }

  void match(const Row& row, std::span<const Operand> subjects, Jumps& failure) {
    for (uint32_t column = 0; column < subjects.size(); ++column) {
      match(row.patterns[column], subjects[column], failure, isOnlyOneLeft(row.patterns[column], column));
    }
    ruleOut(row);
  }

  void match(NodeId pattern, Operand subject, Jumps& failure, bool sure = false) {
    const auto children = tree_.children(pattern);
    switch (tree_[pattern].kind) {
      case NodeKind::VariablePattern:
        return compiler_.bindLocal(pattern, compiler_.toRegister(subject));
      case NodeKind::TuplePattern:
        for (const NodeId part : children.first(children.size() - 1)) {
          if (subject.is != Operand::Is::Pair) {
            const Register first = unpack(compiler_.toRegister(subject), 2);
            subject = Operand::pair(first, first + 1);
          }
          match(part, Operand::in(subject.first), failure);
          subject = Operand::in(subject.second);
        }
        return match(children.back(), subject, failure);
      case NodeKind::RecordPattern:
        return matchFields(partsOf(pattern), compiler_.toRegister(subject), failure);
      case NodeKind::ConstructorPattern:
        return matchConstructor(pattern, compiler_.toRegister(subject), failure, sure);
      default:
        return;
    }
  }

 private:
  using Path = uint32_t;

  struct LabelSlot {
    Register where = 0;
    bool certain = false;  // the first row gets as far as this whatever the subjects are
    std::optional<uint32_t> match;
    std::vector<LabelPattern> patterns;
  };

  const Referent& headOf(NodeId pattern) const {
    return compiler_.program_.referents[tree_.child(pattern, 0)];
  }
  uint32_t shapeOf(NodeId pattern) const {
    const Referent& head = headOf(pattern);
    return indexOf(head.is == Referent::Is::Constructor
                       ? compiler_.shapeOf(head.as<ConstructorId>())
                       : code_.labelShape(compiler_.nameAt(tree_.child(pattern, 0))));
  }
  // The sub-patterns of a record or constructor, in the order of its fields.
  std::vector<NodeId> partsOf(NodeId pattern) const {
    const auto children = tree_.children(pattern);
    if (tree_[pattern].kind == NodeKind::ConstructorPattern) return {children.begin() + 1, children.end()};
    std::vector<NodeId> parts = compiler_.sortedFields(pattern);
    for (NodeId& part : parts) part = tree_.child(part, 0);
    return parts;
  }
  Path pathTo(Path parent, uint32_t shape, uint32_t index) {
    return paths_.try_emplace({parent, shape, index}, paths_.size() + 1).first->second;
  }

  void survey(NodeId pattern, Path path) {
    const NodeKind kind = tree_[pattern].kind;
    if (kind == NodeKind::TuplePattern) {
      const auto children = tree_.children(pattern);
      for (const NodeId part : children.first(children.size() - 1)) {
        survey(part, pathTo(path, 0, 0));
        path = pathTo(path, 0, 1);
      }
      return survey(children.back(), path);
    }
    if (kind != NodeKind::RecordPattern && kind != NodeKind::ConstructorPattern) return;
    uint32_t shape = 0;
    if (kind == NodeKind::ConstructorPattern) {
      shape = shapeOf(pattern);
      if (headOf(pattern).is == Referent::Is::ChoiceLabel) addLabel(pattern, path);
      certain_ = false;
    }
    uint32_t index = 0;
    for (const NodeId part : partsOf(pattern)) survey(part, pathTo(path, shape, index++));
  }

  void addLabel(NodeId pattern, Path path) {
    const auto [entry, isNew] = slots_.try_emplace(path);
    LabelSlot& slot = entry->second;
    if (isNew) {
      slot.where = code_.allocate();
      slot.certain = certain_;
      if (!certain_) compiler_.store(Operand::constant(Value::unit()), slot.where);
    }
    slot.patterns.push_back({static_cast<ShapeId>(shapeOf(pattern)), {pattern, tree_[pattern].span}});
    slotOf_[pattern] = &slot;
  }

  Register receiveLabel(NodeId pattern, Register channel) {
    LabelSlot& slot = *slotOf_.at(pattern);
    if (slot.certain && slot.match) return slot.where;
    if (!slot.match) slot.match = code_.addMatch(std::move(slot.patterns));
    Jumps received;
    if (!slot.certain) code_.jump(Op::JumpIfNotAtom, {slot.where, indexOf(ShapeId::Unit)}, received);
    code_.emit(Op::Match, {slot.where, channel});
    code_.markSite(place_, *slot.match);
    code_.land(received);
    return slot.where;
  }

  void matchConstructor(NodeId pattern, Register subject, Jumps& failure, bool sure) {
    const std::vector<NodeId> parts = partsOf(pattern);
    if (headOf(pattern).is == Referent::Is::ChoiceLabel) {
      code_.jump(Op::JumpIfNotAtom, {receiveLabel(pattern, subject), shapeOf(pattern)}, failure);
      return match(parts.front(), Operand::in(subject), failure);
    }
    if (!sure) {
      code_.jump(parts.empty() ? Op::JumpIfNotAtom : Op::JumpIfNotShape, {subject, shapeOf(pattern)},
                 failure);
    }
    matchFields(parts, subject, failure);
  }

  Register unpack(Register subject, size_t count) {
    std::vector<Word> operands;
    for (size_t i = 0; i < count; ++i) operands.push_back(code_.allocate());
    operands.push_back(subject);
    code_.emit(count == 2 ? Op::Unpack2 : Op::Unpack3, operands);
    return operands[0];
  }

  void matchFields(std::span<const NodeId> parts, Register subject, Jumps& failure) {
    const auto isUsed = [&](NodeId part) { return tree_[part].kind != NodeKind::WildcardPattern; };
    const bool together = parts.size() <= 3 && std::count_if(parts.begin(), parts.end(), isUsed) >= 2;
    const Register first = together ? unpack(subject, parts.size()) : 0;
    for (uint32_t i = 0; i < parts.size(); ++i) {
      if (!isUsed(parts[i])) continue;
      const Register field = together ? first + i : code_.allocate();
      if (!together) code_.emit(Op::Field, {field, subject, i});
      match(parts[i], Operand::in(field), failure);
    }
  }

  bool isDataPattern(NodeId pattern) const {
    return tree_[pattern].kind == NodeKind::ConstructorPattern &&
           headOf(pattern).is == Referent::Is::Constructor;
  }

  // Whether the rows above have taken every other constructor in this column.
  bool isOnlyOneLeft(NodeId pattern, uint32_t column) {
    if (!isDataPattern(pattern)) return false;
    const std::set<uint32_t>& taken = ruledOut_[column];
    const uint32_t siblings = compiler_.program_.constructors[headOf(pattern).as<ConstructorId>()].siblings;
    return taken.size() + 1 == siblings && !taken.contains(shapeOf(pattern));
  }

  // A row that tests only one constructor takes every value made with it.
  void ruleOut(const Row& row) {
    const auto hasParts = [&](NodeId pattern) { return tree_[pattern].childCount > 0; };
    if (std::count_if(row.patterns.begin(), row.patterns.end(), hasParts) != 1) return;
    const auto tested = std::find_if(row.patterns.begin(), row.patterns.end(), hasParts);
    if (!isDataPattern(*tested)) return;
    const auto parts = tree_.children(*tested).subspan(1);
    if (std::any_of(parts.begin(), parts.end(), hasParts)) return;
    ruledOut_[static_cast<uint32_t>(tested - row.patterns.begin())].insert(shapeOf(*tested));
  }

  Compiler& compiler_;
  const Tree& tree_;
  Assembler& code_;
  SourcePlace place_;
  bool certain_ = true;
  std::map<std::tuple<Path, uint32_t, uint32_t>, Path> paths_;
  std::map<Path, LabelSlot> slots_;
  std::map<NodeId, LabelSlot*> slotOf_;
  std::map<uint32_t, std::set<uint32_t>> ruledOut_;  // shapes, by column
};

Operand Compiler::lowerRows(std::span<const Row> rows, std::span<const Operand> subjects, SourcePlace place,
                            Join join) {
  Matcher matcher(*this, place);
  for (const Row& row : rows) matcher.survey(row);
  const Register floor = code_.top();
  for (const Row& row : rows) {
    Jumps failure;
    matcher.match(row, subjects, failure);
    const bool exhausted = failure.operands.empty();
    arrive(lower(row.body, join.placement), join, exhausted);
    if (exhausted) return leave(join);
    code_.land(failure);
    code_.releaseTo(floor);
  }
  std::vector<Operand> unmatched(subjects.begin(), subjects.end());
  failToMatch(unmatched, place);
  return leave(join);
}

void Compiler::failToMatch(std::span<Operand> subjects, SourcePlace place) {
  code_.emit(Op::NoMatch, {toConsecutive(subjects), static_cast<Word>(subjects.size())});
  code_.markSite(place);
}

Operand Compiler::lowerCase(NodeId node, Placement placement) {
  const auto children = tree_.children(node);
  const Join join{placement, code_.top()};
  Operand subject = lower(children[0]);
  if (subject.is != Operand::Is::Pair) subject = Operand::in(toRegister(subject, join.result));
  std::vector<Row> rows;
  for (const NodeId arm : children.subspan(1))
    rows.push_back({tree_.children(arm).first(1), tree_.child(arm, 1)});
  const Span head{tree_[node].span.begin, tree_[children[0]].span.end};
  return lowerRows(rows, {&subject, 1}, {node, head}, join);
}

void Compiler::bind(NodeId pattern, Operand subject) {
  const SourcePlace place{pattern, tree_[pattern].span};
  Matcher matcher(*this, place);
  if (tree_[pattern].childCount > 0) matcher.survey(Row{{&pattern, 1}, NodeId::None});
  Jumps failure;
  matcher.match(pattern, subject, failure);
  if (failure.operands.empty()) return;
  Jumps matched;
  code_.jump(Op::Jump, {}, matched);
  code_.land(failure);
  failToMatch({&subject, 1}, place);
  code_.land(matched);
}

}  // namespace parley::compiler
