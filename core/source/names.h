#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>

namespace parley {

// An interned name. Symbols are dense, so tables can be vectors indexed by them.
enum class Symbol : uint32_t { None = 0 };

class Names {
 public:
  Names();
  Symbol intern(std::string_view text);
  // A new symbol with the same text, which `intern` never returns. It tells apart binders of one name.
  Symbol twin(Symbol symbol);
  // Stays valid for the life of this object. `Symbol::None` is the empty text.
  std::string_view text(Symbol symbol) const { return texts_[static_cast<uint32_t>(symbol)]; }
  uint32_t size() const { return static_cast<uint32_t>(texts_.size()); }

 private:
  std::deque<std::string> texts_;
  std::unordered_map<std::string_view, Symbol> symbols_;
};

}  // namespace parley
