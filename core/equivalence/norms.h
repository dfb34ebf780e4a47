#pragma once

#include <vector>

#include "equivalence/canonical_variables.h"

namespace parley {

// The length of the shortest way to the end of a protocol. Declarations that double each other make it
// exponential in the size of the program, hence the width.
using Norm = __uint128_t;

inline constexpr Norm endless = ~Norm{0};
// Finite norms stop growing here, and are then no longer exact.
inline constexpr Norm hugeNorm = Norm{1} << 120U;

constexpr Norm addNorms(Norm a, Norm b) {
  if (a == endless || b == endless) return endless;
  return a + b < hugeNorm ? a + b : hugeNorm;
}

// The norms of types, each worked out once. `Close`, `Wait`, `Void`, shared and functional types are endless.
class Norms {
 public:
  Norms(Types& types, CanonicalVariables& variables) : types_(types), variables_(variables), entries_(1) {}

  Norm of(TypeId type) {
    if (!hasEntry(type)) solveFrom(type);
    return entries_[entryOf_[indexOf(type)]].norm;
  }

 private:
  struct Entry {
    Norm norm = 0;  // until it is settled, the sum of the parts that are
    TypeId type = TypeId::Error;
    uint32_t firstUse = 0;
    uint8_t awaitedParts = 1;  // none once it is settled
    bool isChoice = false;
  };
  // A link in the list of the entries that wait for one entry.
  struct Use {
    uint32_t user;
    uint32_t next;
  };
  struct Offer {
    Norm norm;
    uint32_t entry;
    bool operator<(const Offer& other) const { return norm > other.norm; }
  };

  bool hasEntry(TypeId type) const { return indexOf(type) < entryOf_.size() && entryOf_[indexOf(type)] != 0; }
  uint32_t entryFor(TypeId type);
  void solveFrom(TypeId root);
  void discover(uint32_t entry, uint32_t firstNew);
  void learnPart(uint32_t user, Norm norm);
  void settle(uint32_t entry, Norm norm);

  Types& types_;
  CanonicalVariables& variables_;
  std::vector<uint32_t> entryOf_;
  std::vector<Entry> entries_;
  std::vector<Use> uses_;
  std::vector<Offer> offers_;      // a heap of the best branches of choices
  std::vector<uint32_t> settled_;  // whose users have yet to hear of it
};

}  // namespace parley
