#pragma once

#include <optional>
#include <vector>

#include "equivalence/equivalence.h"

namespace parley {

// Works out type arguments: finds types for some unknown variables that make patterns equivalent to
// the types they meet. For `T; a` against a channel's type, `a` is what remains once `T` is taken off.
// A solution is a proposal; the caller substitutes it and asks Equivalence.
class Matcher {
 public:
  Matcher(Types& types, Equivalence& equivalence, std::vector<TypeId> unknowns);

  // Learns what it can. The first solution found for an unknown stands.
  void match(TypeId pattern, TypeId actual);
  std::optional<TypeId> solution(TypeId unknown) const;
};

}  // namespace parley
