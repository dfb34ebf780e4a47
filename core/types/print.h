#pragma once

#include <cstdint>
#include <string>

#include "types/types.h"

namespace parley {

// Where the text will stand, which decides whether it needs brackets.
enum class Placement : uint8_t { Alone, Atom };

// A type in the dialect's spelling, with declared names kept. Past `limit` bytes it is cut with `…`;
// short of that it parses back to the same type.
std::string print(Types& types, TypeId type, Placement placement = Placement::Alone, uint32_t limit = 400);

// The first action of a protocol: `!Int`, `+Label` for that branch of a choice, `Close` or a variable.
std::string printAction(Types& types, TypeId head, Symbol label = Symbol::None);

}  // namespace parley
