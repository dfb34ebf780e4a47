#include "types/kinds.h"

#include <algorithm>
#include <array>

namespace parley {
namespace {

bool isSubsort(Sort lower, Sort upper) {
  return lower == upper || upper == Sort::Top || (lower == Sort::Absorbing && upper == Sort::Session);
}

Sort joinSorts(Sort a, Sort b) {
  if (isSubsort(a, b)) return b;
  return isSubsort(b, a) ? a : Sort::Top;
}

}  // namespace

bool isSubkind(Kind lower, Kind upper) {
  return lower.multiplicity <= upper.multiplicity && isSubsort(lower.sort, upper.sort);
}

Kind join(Kind a, Kind b) { return {joinSorts(a.sort, b.sort), std::max(a.multiplicity, b.multiplicity)}; }

std::string_view spelling(Kind kind, Dialect dialect) {
  // Each dialect spells a sort that it lacks as the next one up.
  using Table = std::array<std::array<std::string_view, 2>, 4>;
  static constexpr Table freest2{{{"MU", "ML"}, {"SU", "SL"}, {"SU", "SL"}, {"TU", "TL"}}};
  static constexpr Table freest3{{{"*T", "1T"}, {"*A", "1A"}, {"*S", "1S"}, {"*T", "1T"}}};
  static constexpr Table freest5{{{"*T", "1T"}, {"*C", "1C"}, {"*S", "1S"}, {"*T", "1T"}}};
  const Table& table = dialect == Dialect::FreeST2   ? freest2
                       : dialect == Dialect::FreeST3 ? freest3
                                                     : freest5;
  return table[static_cast<size_t>(kind.sort)][static_cast<size_t>(kind.multiplicity)];
}

}  // namespace parley
