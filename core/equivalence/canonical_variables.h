#pragma once

#include <vector>

#include "types/types.h"

namespace parley {

// Variables to open foralls with. Taking the first that is not free, rather than a new one each time,
// keeps the unfoldings of a recursive polymorphic type finite in number.
class CanonicalVariables {
 public:
  explicit CanonicalVariables(Types& types) : types_(types) {}

  template <typename IsTaken>
  TypeId first(Symbol name, Kind kind, IsTaken isTaken) {
    const uint32_t kindCode = 2 * indexOf(kind.sort) + indexOf(kind.multiplicity);
    for (uint32_t index = 0;; ++index) {
      const uint64_t key = pairKey(name, 8 * index + kindCode);
      if (!variables_.contains(key)) variables_.insert(key, types_.variable(name, kind));
      const TypeId variable = *variables_.find(key);
      if (!isTaken(variable)) return variable;
    }
  }

 private:
  Types& types_;
  FlatMap<TypeId> variables_;
};

}  // namespace parley
