// Whether the rows of a `case`, a `match` or a function's clauses cover every value, and each is reached.
#pragma once

#include <functional>

#include "check/checker.h"

namespace parley::check {

struct Rows {
  std::vector<std::span<const NodeId>> patterns;  // checked, and without errors
  Span site;                                      // where to report what is missing
  std::string_view noun;                          // "branch" or "clause"
  bool overlapsAllowed;
  // The edit that adds a row for each label, missing in a column, whose channel then has the given type.
  std::function<Edit(size_t column, const std::vector<Field>& missing)> addRows;
};

void checkCoverage(Checker& checker, const Rows& rows);

// An expression of type `result` that stops the program, having used up the given linear variables.
std::string placeholder(Checker& checker, Symbol label, const std::vector<Field>& variables, TypeId result);

}  // namespace parley::check
