#include "source/names.h"

namespace parley {

Names::Names() : texts_(1), slots_(1024) {}

Names::Names(const Names& lasting)
    : texts_(lasting.texts_), slots_(lasting.slots_), interned_(lasting.interned_) {}

Names Names::extending(const Names& lasting) { return lasting; }

Symbol Names::intern(std::string_view text) {
  if (text.empty()) return Symbol::None;
  uint32_t hash = 2166136261U;  // FNV-1a
  for (const char byte : text) hash = (hash ^ static_cast<uint8_t>(byte)) * 16777619U;
  hash ^= hash >> 15U;
  const size_t mask = slots_.size() - 1;
  size_t index = hash & mask;
  for (; slots_[index].symbol != Symbol::None; index = (index + 1) & mask) {
    if (slots_[index].hash == hash && this->text(slots_[index].symbol) == text) return slots_[index].symbol;
  }
  const auto symbol = static_cast<Symbol>(texts_.size());
  texts_.emplace_back(storage_.emplace_back(text));
  slots_[index] = {hash, symbol};
  if (++interned_ * 2 > slots_.size()) grow();
  return symbol;
}

Symbol Names::twin(Symbol symbol) {
  texts_.push_back(text(symbol));
  return static_cast<Symbol>(texts_.size() - 1);
}

void Names::grow() {
  std::vector<Slot> larger(slots_.size() * 4);
  const size_t mask = larger.size() - 1;
  for (const Slot slot : slots_) {
    if (slot.symbol == Symbol::None) continue;
    size_t index = slot.hash & mask;
    while (larger[index].symbol != Symbol::None) index = (index + 1) & mask;
    larger[index] = slot;
  }
  slots_ = std::move(larger);
}

}  // namespace parley
