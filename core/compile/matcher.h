// Rows are tried from the top, and the patterns of each from the left. A session pattern takes a step on its
// channel, which must happen once however many rows look at it: each place in the subjects where a step is
// taken gets a register, its slot, and the first row to need what is received there fills it.
#pragma once

#include <set>
#include <tuple>

#include "compile/compiler.h"

namespace parley::compiler {

class Matcher {
 public:
  Matcher(Compiler& compiler, SourcePlace place)
      : compiler_(compiler), tree_(compiler.tree_), code_(compiler.code_), place_(place) {}

  // slots.cpp
  // Finds the slots of the first `columns` columns, and comes before all else. Those of the first `taken`
  // columns were filled by an earlier stage of the function. Gives their number.
  uint32_t survey(std::span<const Row> rows, size_t columns, size_t taken = 0);
  uint32_t slotCount() const { return static_cast<uint32_t>(slots_.size()); }
  // The slots already filled are in the registers from `filled` on; the others get new ones. If they are
  // `handedOn` to a later stage, each holds a value even where no row gets as far as it.
  void placeSlots(Register filled = 0, bool handedOn = false);
  // The slots that hold a value once the first row has been tried.
  std::vector<Operand> received() const;

  // matcher.cpp
  void match(const Row& row, std::span<const Operand> subjects, Jumps& failure);
  void match(NodeId pattern, Operand subject, Jumps& failure, bool sure = false);
  // For a row that, once matched, is sure to be taken.
  void ruleOut(const Row& row);

 private:
  using Path = uint32_t;

  struct Slot {
    enum class State : uint8_t { Empty, Unsure, Filled };  // an Unsure one holds `Pending` until it is filled
    Register where = 0;
    State state = State::Empty;
    bool certain = false;  // the first row gets as far as this whatever the subjects are
    uint32_t uses = 0;
    std::optional<uint32_t> match;
    std::vector<LabelPattern> labels;
  };

  // slots.cpp
  Path pathTo(Path parent, uint32_t shape, uint32_t index);
  void survey(NodeId pattern, Path path);
  Slot& addSlot(NodeId pattern, Path path);
  Register takeStep(NodeId pattern, Op op, Register channel);

  // matcher.cpp
  const Referent& headOf(NodeId pattern) const {
    return compiler_.program_.referents[tree_.child(pattern, 0)];
  }
  bool isLabel(NodeId pattern) const;
  uint32_t shapeOf(NodeId pattern) const;
  std::vector<NodeId> partsOf(NodeId pattern) const;
  void matchTuple(NodeId pattern, Operand subject, Jumps& failure);
  void matchConstructor(NodeId pattern, Register subject, Jumps& failure, bool sure);
  void matchFields(std::span<const NodeId> parts, Register subject, Jumps& failure);
  void matchList(NodeId pattern, Register subject, Jumps& failure, bool sure);
  void matchLiteral(NodeId literal, Register subject, Jumps& failure);
  bool isDataPattern(NodeId pattern) const;
  bool isOnlyOneLeft(NodeId pattern, uint32_t column);

  Compiler& compiler_;
  const Tree& tree_;
  Assembler& code_;
  SourcePlace place_;
  bool certain_ = true;
  std::map<std::tuple<Path, uint32_t, uint32_t>, Path> paths_;
  std::vector<Slot> slots_;  // by column
  std::map<Path, uint32_t> slotAt_;
  std::map<NodeId, uint32_t> slotOf_;
  std::map<uint32_t, std::set<uint32_t>> ruledOut_;  // shapes, by column
};

// A variable or wildcard, which matches without looking.
inline bool isTrivial(const Node& pattern) {
  return pattern.kind == NodeKind::VariablePattern || pattern.kind == NodeKind::WildcardPattern ||
         pattern.kind == NodeKind::UnitPattern;
}

}  // namespace parley::compiler
