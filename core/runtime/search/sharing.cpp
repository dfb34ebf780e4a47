#include "runtime/search/sharing.h"

#include <algorithm>

#include "source/sorting.h"

namespace parley::runtime {

namespace {

constexpr uint32_t quickWords = 256;

}  // namespace

void Sharing::noteTransfer(const Process& process, Value given) {
  if (!given.isPointer() || (typesAreLinear_ && process.base > quickWords)) return;
  gatherGiven(given);
  if (given_.empty()) return;

  kept_.clear();
  machine_.forEachLiveRegister(process, [&](Value value) { gather(value, kept_); });
  forget();
  sortStably(given_);
  for (const int64_t end : kept_) {
    if (std::binary_search(given_.begin(), given_.end(), end)) incoming({end}).isShared = true;
  }
}

void Sharing::noteKept(Value kept) {
  if (!kept.isPointer() || typesAreLinear_) return;
  gatherGiven(kept);
  for (const int64_t end : given_) incoming({end}).isShared = true;
}

void Sharing::gatherGiven(Value given) {
  const Heap& heap = machine_.heap_;
  if (std::exchange(generation_, heap.generation()) != heap.generation()) marks_.clear();
  marks_.resize(heap.used());
  workLimit_ = typesAreLinear_ ? work_ + quickWords : UINT64_MAX;
  given_.clear();
  gather(given, given_);
  forget();
}

// A message in a queue is a place of its own, so this does not look into channels.
void Sharing::gather(Value root, std::vector<int64_t>& ends) {
  const Heap& heap = machine_.heap_;
  const size_t start = marked_.size();
  bool holdsEnds = false;
  for (pending_.assign(1, root); !pending_.empty();) {
    const Value value = pending_.back();
    pending_.pop_back();
    if (++work_ > workLimit_) {
      holdsEnds = true;
      break;
    }
    if (value.isEnd()) {
      if (incoming(value).isShared) continue;
      holdsEnds = true;
      ends.push_back(value.bits);
    } else if (heap.holds(value) && value.as()->kind() < ObjectKind::Channel) {
      Mark& mark = marks_[heap.placeOf(value)];
      holdsEnds |= mark == Mark::HoldsEnds;
      if (mark != Mark::None) continue;
      mark = Mark::Open;
      marked_.push_back(heap.placeOf(value));
      for (uint32_t i = 0; i < value.as()->size(); ++i) pending_.push_back(value.as()->fields()[i]);
    }
  }
  for (size_t i = start; i < marked_.size(); ++i)
    marks_[marked_[i]] = holdsEnds ? Mark::HoldsEnds : Mark::Clean;
  if (!holdsEnds) marked_.resize(start);
}

void Sharing::forget() {
  for (const uint32_t place : marked_) marks_[place] = Mark::None;
  marked_.clear();
}

}  // namespace parley::runtime
