// What inference filled in, for an editor to show.
#pragma once

#include <string>
#include <vector>

#include "api/editor.h"

namespace parley {

// The arguments that would be written at one place.
struct InferredArguments {
  // Of the callee. A continuation is the rest of a protocol, given to a call that is recursive.
  enum class Of : uint8_t { Library, Constructor, Function, Continuation };

  Position position;
  Span callee;
  std::string text;  // as they would be written; long types are cut
  Of of = Of::Library;
  std::vector<TypeBinding> bindings;
};

// Those of the main file, in source order. An operator's have no place, and are left out.
std::vector<InferredArguments> inferredArguments(Analysis& analysis);

// Writes in the inferred arguments of the innermost call around a position that has any, or with no position
// those of the whole program. Nothing if there are none, or if the program has errors.
std::optional<Fix> writeInArguments(Analysis& analysis, std::optional<Position> position);

// The type of `callee` with the arguments that it has at this use, if it has any.
std::optional<Instance> instanceAt(Analysis& analysis, NodeId callee, TypeId polymorphic);

}  // namespace parley
