#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "types/types.h"

namespace parley {

// Where the text will stand, which decides whether it needs brackets.
enum class Placement : uint8_t { Alone, Atom };

// What to show for some declared names and free variables, to tell apart those that are spelt alike.
using Renaming = std::vector<std::pair<TypeId, std::string>>;

// A type, kind or multiplicity in the dialect's spelling, with declared names kept. A bound variable is
// renamed where it would capture another. Past `limit` bytes the text is cut with `…`; short of that it
// parses back to the same type. An unknown type is `_`, and an unknown multiplicity is shown as the least it
// can be.
std::string print(Types& types, TypeId type, Placement placement = Placement::Alone, uint32_t limit = 400,
                  const Renaming& renaming = {});
inline std::string print(Types& types, TypeId type, const Renaming& renaming) {
  return print(types, type, Placement::Alone, 400, renaming);
}

// The first action of a protocol: `!Int`, `+Label` for that branch of a choice, `Close` or a variable. For
// `!type a`, `label` is the name to give the variable, if not its own.
std::string printAction(Types& types, TypeId head, Symbol label = Symbol::None,
                        const Renaming& renaming = {});

}  // namespace parley
