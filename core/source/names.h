#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace parley {

// An interned name. Symbols are dense, so tables can be vectors indexed by them.
enum class Symbol : uint32_t { None = 0 };

class Names {
 public:
  Names();
  Names(Names&&) = default;
  Names& operator=(Names&&) = default;
  // Starts with the symbols of `lasting`, whose texts it shares, so that must outlive it.
  static Names extending(const Names& lasting);

  Symbol intern(std::string_view text);
  // A new symbol with the same text, which `intern` never returns. It tells apart binders of one name.
  Symbol twin(Symbol symbol);
  // Stays valid for the life of this object. `Symbol::None` is the empty text.
  std::string_view text(Symbol symbol) const { return texts_[static_cast<uint32_t>(symbol)]; }
  uint32_t size() const { return static_cast<uint32_t>(texts_.size()); }

 private:
  struct Slot {
    uint32_t hash = 0;
    Symbol symbol = Symbol::None;
  };

  Names(const Names& lasting);

  void grow();

  std::deque<std::string> storage_;
  std::vector<std::string_view> texts_;
  std::vector<Slot> slots_;  // open addressing: the lexer asks once for every word
  size_t interned_ = 0;
};

}  // namespace parley
