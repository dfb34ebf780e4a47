// The roots of the heap, the stacks, and the memory limit. Sizes are counted in the same units on every
// platform, so collections fall at the same steps. The limit covers the stacks and both spaces of the heap.
#include <fmt/format.h>

#include <algorithm>

#include "runtime/machine.h"

namespace parley::runtime {

namespace {

// Small enough to stay in the processor's cache.
constexpr uint64_t leastFreeWords = 32U << 10U;
// Up to this many, blocked processes are kept even if nothing can wake them, for a report to explain.
constexpr uint32_t processesAlwaysKept = 4096;
constexpr uint32_t largeStackWords = 1024;
constexpr size_t mostLivenessKept = 4U << 20U;

// Spaces come in few sizes, so that the idle one can usually serve again: fresh pages are slow to touch.
uint64_t roundedUp(uint64_t words) {
  uint64_t size = 8 * leastFreeWords;
  while (size < words) size *= 2;
  return size;
}

}  // namespace

Failure Machine::outOfMemory() const {
  return {Code::MemoryLimit,
          fmt::format("The run reached its memory limit of {} here.", describeBytes(options_.maxMemory)),
          "Look for data that grows without end, or for messages that nobody receives."};
}

void Machine::charge(uint64_t bytes) {
  if (bytesOutsideHeap_ + bytes + 2 * liveWords_ * sizeof(Value) > options_.maxMemory) throw outOfMemory();
}

const std::vector<uint32_t>& Machine::liveAt(uint32_t address) {
  if (const auto known = liveness_.find(address); known != liveness_.end()) return known->second;
  if (livenessSize_ > mostLivenessKept) {
    liveness_.clear();
    livenessSize_ = 0;
  }
  const std::vector<uint32_t>& live = liveness_[address] = liveRegisters(executable_, address);
  livenessSize_ += live.size();
  return live;
}

void Machine::collect(uint64_t wanted) {
  const auto spaceLimit = [&] {
    const uint64_t bytes = options_.maxMemory - std::min(options_.maxMemory, bytesOutsideHeap_);
    return std::min<uint64_t>(bytes / 2 / sizeof(Value), UINT32_MAX);
  };
  if (wanted > spaceLimit()) throw outOfMemory();
  const uint64_t used = heap_.used();
  const uint64_t roomy = 2 * used + wanted + leastFreeWords + bytesOutsideHeap_ / sizeof(Value);
  const uint64_t capacity = std::max(used, std::min(roundedUp(roomy), spaceLimit()));
  heap_.begin(capacity);
  const uint64_t rootWords = keepRoots();
  liveWords_ = heap_.used();
  // Free space in proportion to the work just done keeps the cost of collecting constant for each word.
  const uint64_t limit = 3 * liveWords_ + rootWords + wanted + leastFreeWords;
  heap_.finish(std::max(liveWords_, std::min({limit, capacity, spaceLimit()})));
  spend(liveWords_);
  // Nearer to the limit than this, the run would do little but collect.
  if (liveWords_ + liveWords_ / 8 + wanted > spaceLimit() || !heap_.fits(wanted)) throw outOfMemory();
}

// A blocked process is alive if its channel is. Returns the size of the stacks that were scanned.
uint64_t Machine::keepRoots() {
  uint64_t rootWords = 0;
  const auto keepProcess = [&](Process& process) {
    if (std::exchange(process.reached, true)) return;
    rootWords += process.base + sizeof(Value);
    if (process.state != ProcessState::Ready && process.state != ProcessState::Paused)
      heap_.keep(process.waitsOn);
    forEachLiveRegister(process, [&](Value& value) { heap_.keep(value); });
  };

  if (mainResult_) heap_.keep(*mainResult_);
  for (Value& provider : providers_) heap_.keep(provider);
  for (Value& value : kept_) heap_.keep(value);
  rootWords += kept_.size();
  for (Value& value : held_) heap_.keep(value);
  rootWords += held_.size();
  const bool keepAll = liveProcesses_ <= processesAlwaysKept;
  for (Process& process : processes_) {
    if (process.state == ProcessState::Free) continue;
    if (keepAll || process.state != ProcessState::Blocked || process.number == 0) keepProcess(process);
  }
  while (const Channel* channel = heap_.nextChannel()) {
    for (const Queue& queue : channel->queues) {
      if (queue.waiter == Slot::None) continue;
      Slot slot = queue.waiter;
      do {
        keepProcess(processes_[slot]);
        slot = processes_[slot].next;
      } while (slot != queue.waiter);
    }
  }

  for (uint32_t index = 1; index < processes_.size(); ++index) {
    Process& process = processes_[static_cast<Slot>(index)];
    if (process.state == ProcessState::Free) continue;
    if (!std::exchange(process.reached, false)) {
      ++abandoned_;
      release(static_cast<Slot>(index));
    } else if (const uint64_t needed = process.base + executable_.largestFrame + largeStackWords;
               process.capacity > 8 * needed) {
      resizeStack(process, 2 * needed);
    }
  }
  return rootWords;
}

void Machine::resizeStack(Process& process, uint64_t capacity) {
  resizeWords(process.stack, capacity);
  bytesOutsideHeap_ += (capacity - process.capacity) * sizeof(Value);
  process.capacity = static_cast<uint32_t>(capacity);
}

// Frames are counted only here, so the depth may pass its limit until the stack is next full.
void Machine::growStack(uint64_t size) {
  Process& process = current();
  if (process.base > limits::callDepth) {
    uint32_t depth = 0;
    for (Frames frames(process); frames.toCaller();) ++depth;
    if (depth > limits::callDepth) {
      throw Failure{Code::DepthLimit,
                    fmt::format("The calls here passed the limit of {} deep.", withCommas(limits::callDepth)),
                    "Look for a recursion that never reaches its base case."};
    }
  }
  // An odd number of words fills a block of the allocator.
  const uint64_t capacity = std::max(size, process.capacity + uint64_t{process.capacity} / 2) | 1U;
  if (capacity > UINT32_MAX) throw outOfMemory();
  charge((capacity - process.capacity) * sizeof(Value));
  resizeStack(process, capacity);
}

// The bytes must not be in the heap.
Value Machine::makeObject(ObjectKind kind, const void* bytes, size_t size) {
  const auto words = static_cast<uint32_t>(Object::wordsFor(size));
  reserve(words + 1);
  Value* object = heap_.take(words + 1);
  object[0] = Object::headerOf(Object::layout(kind, words), static_cast<uint32_t>(size));
  if (bytes != nullptr) std::memcpy(object + 1, bytes, size);
  return Value::pointer(object);
}

Value Machine::makeInteger(int64_t number) {
  const Value value{number};
  return value.isPlain() ? value : makeObject(ObjectKind::Integer, &number, sizeof number);
}

}  // namespace parley::runtime
