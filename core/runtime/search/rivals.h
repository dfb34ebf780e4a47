// Which moves have to be tried together: Valmari's stubborn sets, worked out from who holds which end.
//
// A process can use only the ends that it holds, or that wait for it in messages, until somebody gives it
// more. So a move can be disturbed only by the holders of its end, and a process that cannot move can be
// helped only by those of the other end. Nothing outside a group that is closed under both can affect the
// moves inside it before one of them is made, and so the other moves can wait.
#pragma once

#include "runtime/search/stepper.h"

namespace parley::runtime {

class Rivals {
 public:
  // A set of processes. Beyond 64 of them several have one bit, which only makes groups larger.
  using Group = uint64_t;

  explicit Rivals(Machine& machine) : machine_(machine) {}

  void survey(const Stepper::Moves& moves);
  Group member(Slot slot) const { return Group{1} << positions_[indexOf(slot)]; }
  Group paused() const { return paused_; }
  // The least closed group around these.
  Group closure(Group group) const;

 private:
  void hold(Value root, Group holder);
  Group& holdersOf(Value value) {
    return holders_[machine_.heap_.placeOf(value) + (value.isEnd() ? value.side() : 0)];
  }

  Machine& machine_;
  std::vector<uint8_t> positions_;  // by slot
  std::vector<Group> holders_;      // by place in the heap; a channel's second end has the next place
  std::vector<Value> pending_;
  std::array<Group, 64> needs_{};
  Group paused_ = 0;
};

}  // namespace parley::runtime
