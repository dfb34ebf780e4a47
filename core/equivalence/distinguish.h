#pragma once

#include "equivalence/bisimilarity.h"
#include "equivalence/equivalence.h"

namespace parley {

// Fills in the actions of a difference between two session types that are not bisimilar.
void distinguish(Types& types, Grammar& grammar, Bisimilarity& bisimilarity, Difference& difference,
                 const Renaming& renaming);

}  // namespace parley
