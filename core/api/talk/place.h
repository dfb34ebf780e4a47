#pragma once

#include <span>

#include "api/protocol.h"

namespace parley::talk {

// Marks where some steps lead in a protocol's diagram, unless that is in a part too large to draw. Each step
// is the label of a choice, or else None.
void markPlace(std::vector<DiagramRule>& rules, std::span<const Symbol> steps, const Names& names);

}  // namespace parley::talk
