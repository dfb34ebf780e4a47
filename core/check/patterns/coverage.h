// Whether the rows of a `case`, a `match` or a function's clauses cover every value, and each is reached.
#pragma once

#include "check/subject.h"

namespace parley::check {

struct Rows {
  NodeId owner;
  Span site;  // where a missing row is at fault
  bool overlapsAllowed;
  std::vector<std::span<const NodeId>> patterns;  // checked, and without faults
};

void checkCoverage(const Pass& pass, const Rows& rows);

}  // namespace parley::check
