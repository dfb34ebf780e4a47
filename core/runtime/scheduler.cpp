#include "runtime/scheduler.h"

#include <algorithm>

namespace parley::runtime {

namespace {

// Bounds the cost of a choice by rank.
constexpr uint32_t candidates = 64;
// A strategy has its way for one of these numbers of steps. Then every other period is fair, so that nobody
// starves. A long wait lets processes that compute much between their messages all reach the same place.
constexpr uint64_t patiences[] = {1U << 14U, 1U << 21U, 1U << 21U};
constexpr uint64_t periodSteps = 4096;
constexpr uint32_t framesInPlace = 4;
constexpr uint32_t operationsPerPriority = 32;

}  // namespace

Scheduler::Scheduler(std::optional<uint32_t> seed) {
  if (!seed) return;
  constexpr auto strategies = static_cast<uint32_t>(Strategy::Turns);
  strategy_ = static_cast<Strategy>(*seed % strategies);
  switchesAtFork_ = *seed / strategies % 2 == 1;
  patience_ = patiences[*seed / strategies / 2 % std::size(patiences)];
  state_ = salt_ = scramble(*seed + uint64_t{1});
}

uint32_t Scheduler::random() {
  state_ += 0x9e3779b97f4a7c15U;
  return static_cast<uint32_t>(scramble(state_));
}

void Scheduler::grow() {
  const auto size = static_cast<uint32_t>(ring_.size());
  std::rotate(ring_.begin(), ring_.begin() + (head_ & mask_), ring_.end());
  ring_.resize(size_t{2} * size);
  mask_ = 2 * size - 1;
  tail_ -= head_;
  head_ = 0;
}

void Scheduler::rankNew(Process& process) { process.rank = strategy_ == Strategy::ByProcess ? random() : 0; }

void Scheduler::rankAgain(Process& process) {
  if (strategy_ == Strategy::SlowestFirst) ++process.rank;
  if (strategy_ == Strategy::ByProcess && random() % operationsPerPriority == 0) process.rank = random();
  if (strategy_ != Strategy::ByPlace) return;
  uint64_t place = salt_;
  Frames frames(process);
  for (uint32_t i = 0; i < framesInPlace; ++i) {
    place = scramble(place + frames.address());
    if (!frames.toCaller()) break;
  }
  process.rank = static_cast<uint32_t>(place);
}

void Scheduler::choose(const Processes& processes, uint64_t clock) {
  const bool fair = clock >= patience_ && clock / periodSteps % 2 == 0;
  const uint32_t count = tail_ - head_;
  if (count == 1 || strategy_ == Strategy::LockStep) return;
  if (fair || strategy_ == Strategy::Uniform) return std::swap(at(head_), at(head_ + random() % count));
  uint32_t best = 0;
  uint32_t ties = 1;
  for (uint32_t i = 1; i < std::min(count, candidates); ++i) {
    const uint32_t rank = processes[at(head_ + i)].rank;
    const uint32_t bestRank = processes[at(head_ + best)].rank;
    if (rank < bestRank) ties = 0;
    if (rank <= bestRank && (++ties == 1 || random() % ties == 0)) best = i;
  }
  std::swap(at(head_), at(head_ + best));
}

}  // namespace parley::runtime
