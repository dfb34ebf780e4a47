#pragma once

#include <cstdint>
#include <vector>

namespace parley {

// Ids are `enum class X : uint32_t`, so that an id of one table cannot index another.
template <typename Id>
constexpr uint32_t indexOf(Id id) {
  return static_cast<uint32_t>(id);
}

template <typename Id, typename T>
class IdVector {
 public:
  Id add(T item) {
    items_.push_back(std::move(item));
    return static_cast<Id>(items_.size() - 1);
  }
  Id addBlank() {
    items_.emplace_back();
    return static_cast<Id>(items_.size() - 1);
  }
  T& operator[](Id id) { return items_[indexOf(id)]; }
  const T& operator[](Id id) const { return items_[indexOf(id)]; }
  uint32_t size() const { return static_cast<uint32_t>(items_.size()); }
  uint32_t capacity() const { return static_cast<uint32_t>(items_.capacity()); }
  void resize(uint32_t size, const T& filler = T{}) { items_.resize(size, filler); }
  void reserve(uint32_t size) { items_.reserve(size); }
  auto begin() { return items_.begin(); }
  auto end() { return items_.end(); }
  auto begin() const { return items_.begin(); }
  auto end() const { return items_.end(); }

 private:
  std::vector<T> items_;
};

}  // namespace parley
