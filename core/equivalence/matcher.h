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

 private:
  bool hasUnsolved(TypeId type);
  // The place among the unknowns of a type that is one, or the dual of one.
  std::optional<size_t> unknownAt(TypeId type) const;
  void solve(TypeId pattern, TypeId actual);
  void matchFunctional(TypeId pattern, TypeId actual);
  void matchFields(Step pattern, Step actual);
  void matchSession(TypeId pattern, TypeId actual);
  bool stepBoth(TypeId& pattern, TypeId& actual);
  TypeId partBefore(TypeId suffix, TypeId actual);

  Types& types_;
  Equivalence& equivalence_;
  std::vector<TypeId> unknowns_;
  std::vector<std::optional<TypeId>> solutions_;
  std::vector<std::pair<TypeId, TypeId>> goals_;
  // The variables of the foralls entered, which a solution may not mention.
  std::vector<TypeId> opened_;
  // What follows an endless part. An unknown found only there may be anything, and `Skip` is plainest.
  std::vector<TypeId> unreached_;
  FlatSet unfolded_;
  uint32_t fuel_ = 0;
};

}  // namespace parley
