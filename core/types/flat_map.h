#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "source/id.h"

namespace parley {

template <typename A, typename B>
constexpr uint64_t pairKey(A first, B second) {
  return (uint64_t{indexOf(first)} << 32U) | indexOf(second);
}

constexpr uint32_t scramble(uint64_t key) {
  return static_cast<uint32_t>(((key ^ (key >> 29U)) * 0x9E3779B97F4A7C15ULL) >> 32U);
}

// A hash table from pairs of ids to small values, in one array. An empty one owns no memory.
template <typename Value>
class FlatMap {
 public:
  // The pointer is valid until the next insertion.
  const Value* find(uint64_t key) const {
    if (slots_.empty()) return nullptr;
    const Slot& slot = slots_[placeOf(key)];
    return slot.key == key ? &slot.value : nullptr;
  }
  bool contains(uint64_t key) const { return find(key) != nullptr; }

  // False, and no change, if the key is there already.
  bool insert(uint64_t key, Value value = {}) {
    if (2 * size_ >= slots_.size()) grow();
    Slot& slot = slots_[placeOf(key)];
    if (slot.key == key) return false;
    slot = {key, value};
    ++size_;
    return true;
  }

  size_t size() const { return size_; }

 private:
  static constexpr uint64_t vacant = ~uint64_t{0};
  struct Slot {
    uint64_t key = vacant;
    Value value{};
  };

  size_t placeOf(uint64_t key) const {
    const size_t mask = slots_.size() - 1;
    size_t place = scramble(key) & mask;
    while (slots_[place].key != key && slots_[place].key != vacant) place = (place + 1) & mask;
    return place;
  }

  void grow() {
    const auto old = std::exchange(slots_, std::vector<Slot>(slots_.empty() ? 16 : 2 * slots_.size()));
    for (const Slot& slot : old) {
      if (slot.key != vacant) slots_[placeOf(slot.key)] = slot;
    }
  }

  std::vector<Slot> slots_;
  size_t size_ = 0;
};

using FlatSet = FlatMap<bool>;

}  // namespace parley
