#include "source/names.h"

namespace parley {

Names::Names() { intern(""); }

Symbol Names::intern(std::string_view text) {
  if (auto known = symbols_.find(text); known != symbols_.end()) return known->second;
  const auto symbol = static_cast<Symbol>(texts_.size());
  symbols_.emplace(texts_.emplace_back(text), symbol);
  return symbol;
}

}  // namespace parley
