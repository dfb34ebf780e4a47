#include "runtime/heap.h"

#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace parley::runtime {

namespace {

// A larger space is given back after a collection: its memory matters more than the time to get it again.
constexpr uint64_t largestIdleSpace = uint64_t{8} << 20U;

}  // namespace

void preferLargePages([[maybe_unused]] const void* block, [[maybe_unused]] size_t bytes) {
#ifdef __linux__
  constexpr size_t leastBytes = 4U << 20U;
  constexpr uintptr_t pageBytes = 4096;
  if (bytes < leastBytes) return;
  const auto start = reinterpret_cast<uintptr_t>(block);
  // Only a hint, so a refusal does not matter.
  madvise(reinterpret_cast<void*>(start - start % pageBytes), bytes + start % pageBytes, MADV_HUGEPAGE);
#endif
}

void resizeWords(Words& words, uint64_t count) {
  void* moved = count > SIZE_MAX / sizeof(Value) ? nullptr : std::realloc(words.get(), count * sizeof(Value));
  if (moved == nullptr) throw std::bad_alloc();
  static_cast<void>(words.release());  // NOLINT(bugprone-unused-return-value): realloc has taken it
  words.reset(static_cast<Value*>(moved));
  preferLargePages(moved, count * sizeof(Value));
}

void Heap::begin(uint64_t capacity) {
  if (other_.capacity < capacity) {
    other_ = {};
    resizeWords(other_.words, capacity + spareWords);
    other_.capacity = capacity;
  }
  oldStart_ = reinterpret_cast<uintptr_t>(space_.words.get());
  oldBytes_ = static_cast<uintptr_t>(used() * sizeof(Value));
  std::swap(space_, other_);
  ++generation_;
  idleMessages_ = nullptr;
  top_ = scanned_ = space_.words.get();
}

const Channel* Heap::nextChannel() {
  while (scanned_ != top_) {
    auto* object = reinterpret_cast<Object*>(scanned_);
    const uint32_t size = object->size();
    scanned_ += size + 1;
    if (object->kind() < ObjectKind::Channel) {
      for (uint32_t i = 0; i < size; ++i) keep(object->fields()[i]);
    } else if (object->kind() == ObjectKind::Channel) {
      auto* channel = static_cast<Channel*>(object);
      for (Queue& queue : channel->queues) keep(queue.last);
      return channel;
    }
  }
  return nullptr;
}

void Heap::finish(uint64_t limit) {
  end_ = space_.words.get() + limit;
  if (other_.capacity > largestIdleSpace) other_ = {};
}

}  // namespace parley::runtime
