#pragma once

#include <unordered_map>

#include "infer/kind_solver.h"
#include "syntax/tree.h"

namespace parley::check {

// The variables of `forall` and `\\`. Each has a twin of its name as its symbol, which leads back to its
// binder and its kind from any type that holds the variable.
class TypeBinders {
 public:
  infer::KindSolver solver;

  // `node` is a Binder, or the first mention of a variable that has none.
  Symbol symbolOf(NodeId node, Symbol name, Names& names) {
    const auto [entry, isNew] = symbols_.try_emplace(node);
    if (isNew) nodes_[entry->second = names.twin(name)] = node;
    return entry->second;
  }
  // None for a variable of a `rec`.
  NodeId nodeOf(Symbol symbol) const {
    const auto found = nodes_.find(symbol);
    return found == nodes_.end() ? NodeId::None : found->second;
  }

 private:
  std::unordered_map<NodeId, Symbol> symbols_;
  std::unordered_map<Symbol, NodeId> nodes_;
};

}  // namespace parley::check
