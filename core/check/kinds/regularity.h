// A recursive `type` may mention itself only with its own parameters. So it has finitely many unfoldings,
// which keeps equivalence decidable.
#pragma once

#include <span>

#include "check/kinds/kinding.h"

namespace parley::check {

// `aliases` are defined `type`s that all lead to each other. False after a fault.
bool areRegular(Kinding& kinding, std::span<const TypeDeclId> aliases);

}  // namespace parley::check
