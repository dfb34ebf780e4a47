#include "runtime/search/rivals.h"

#include <bit>

namespace parley::runtime {

void Rivals::survey(const Stepper::Moves& moves) {
  const Processes& processes = machine_.processes_;
  holders_.assign(machine_.heap_.used(), 0);
  positions_.resize(processes.size());
  needs_ = {};
  paused_ = 0;
  uint32_t count = 0;
  for (uint32_t index = 1; index < processes.size(); ++index) {
    const Process& process = processes[Slot{index}];
    if (process.state == ProcessState::Free) continue;
    positions_[index] = static_cast<uint8_t>(count++ % needs_.size());
    const Group holder = member(Slot{index});
    if (process.state == ProcessState::Paused) paused_ |= holder;
    if (process.state != ProcessState::Returned)
      machine_.forEachLiveRegister(process, [&](Value value) { hold(value, holder); });
  }
  for (const Value value : machine_.kept_) hold(value, ~Group{0});

  auto ready = moves.ready.begin();
  for (uint32_t index = 1; index < processes.size(); ++index) {
    const Process& process = processes[Slot{index}];
    if (process.state != ProcessState::Blocked && process.state != ProcessState::Standing) continue;
    const bool canMove = ready != moves.ready.end() && *ready == Slot{index};
    if (canMove) ++ready;
    const Value end = process.waitsOn;
    // Any process can get at the console and the files.
    const bool isAnybodys = !end.isEnd() || end.as<Channel>()->belongsToLibrary();
    needs_[positions_[index]] |=
        isAnybodys ? ~Group{0} : holdersOf(canMove ? end : end.as<Channel>()->end(end.side() ^ 1U));
  }
}

void Rivals::hold(Value root, Group holder) {
  if (!root.isPointer()) return;
  for (pending_.assign(1, root); !pending_.empty();) {
    const Value value = pending_.back();
    pending_.pop_back();
    if (!machine_.heap_.holds(value) || (holdersOf(value) & holder) == holder) continue;
    holdersOf(value) |= holder;
    if (value.isEnd()) {
      pending_.push_back(incoming(value).last);
    } else if (value.as()->kind() < ObjectKind::Channel) {
      for (uint32_t i = 0; i < value.as()->size(); ++i) pending_.push_back(value.as()->fields()[i]);
    }
  }
}

Rivals::Group Rivals::closure(Group group) const {
  for (Group done = 0; done != group;) {
    const int next = std::countr_zero(group & ~done);
    done |= Group{1} << next;
    group |= needs_[static_cast<size_t>(next)];
  }
  return group;
}

}  // namespace parley::runtime
