// The processes that can run, and which of them is next. Without a seed they take turns. A seed picks one
// of several strategies, because each finds orders that the others almost never do, and drives it.
#pragma once

#include <optional>
#include <vector>

#include "runtime/process.h"

namespace parley::runtime {

using Processes = IdVector<Slot, Process>;

// SplitMix64's finaliser. The standard library's distributions differ between platforms.
inline uint64_t scramble(uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31U);
}

class Scheduler {
 public:
  explicit Scheduler(std::optional<uint32_t> seed);

  bool isSeeded() const { return strategy_ != Strategy::Turns; }
  bool switchesAtFork() const { return switchesAtFork_; }
  // After this many steps the running process gives way. Under a seed the others give way at each channel
  // operation, and would crawl beside a busy one if its turns were long.
  uint32_t tickSteps() const { return isSeeded() ? 64 : 4096; }
  bool isEmpty() const { return head_ == tail_; }

  void makeRoomFor(uint32_t processes) {
    if (processes > ring_.size()) grow();
  }
  void push(Slot slot) { at(tail_++) = slot; }
  Slot pop() { return at(head_++); }
  Slot last() { return at(tail_ - 1); }

  // The rest are for a run with a seed.
  void rankNew(Process& process);
  // After each of the process's channel operations.
  void rankAgain(Process& process);
  // Brings the process to run next to the front. `clock` is about how many steps have been taken.
  void choose(const Processes& processes, uint64_t clock);

 private:
  enum class Strategy : uint8_t {
    LockStep,      // one channel operation each, in turn
    Uniform,       // any process, with equal chances
    ByProcess,     // random priorities, which change now and then
    ByPlace,       // a random priority for each place in the program, which holds back all who get there
    SlowestFirst,  // the process that has done the fewest channel operations
    Turns,
  };

  Slot& at(uint32_t position) { return ring_[position & mask_]; }
  void grow();
  uint32_t random();

  std::vector<Slot> ring_{Slot::None};
  uint32_t mask_ = 0;
  uint32_t head_ = 0;
  uint32_t tail_ = 0;
  Strategy strategy_ = Strategy::Turns;
  bool switchesAtFork_ = false;
  uint64_t patience_ = 0;
  uint64_t state_ = 0;
  uint64_t salt_ = 0;
};

}  // namespace parley::runtime
