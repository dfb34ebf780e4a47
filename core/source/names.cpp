#include "source/names.h"

namespace parley {

Names::Names() { intern(""); }

Symbol Names::intern(std::string_view text) {
  if (auto known = symbols_.find(text); known != symbols_.end()) return known->second;
  const auto symbol = static_cast<Symbol>(texts_.size());
  symbols_.emplace(texts_.emplace_back(text), symbol);
  return symbol;
}

Symbol Names::twin(Symbol symbol) {
  texts_.emplace_back(text(symbol));
  return static_cast<Symbol>(texts_.size() - 1);
}

}  // namespace parley
