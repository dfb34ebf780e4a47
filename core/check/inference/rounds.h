#pragma once

#include <functional>

#include "check/terms/checker.h"

namespace parley::check {

// Applies `rules` to one declaration, after going through it for proposals where it may leave anything out.
void checkWithProposals(Checker& checker, std::span<const NodeId> nodes, const std::function<void()>& rules);

}  // namespace parley::check
