#pragma once

#include "source/dialect.h"
#include "source/names.h"
#include "source/sources.h"
#include "syntax/tree.h"

namespace parley {

// The part of the library that every program has, parsed. Each reading goes on from a copy.
struct Prelude {
  Sources sources;
  Names names;
  Tree tree;
  NodeId module = NodeId::None;
};

// Parsed when it is first asked for, and never changed: an editor reads its program at every keystroke.
const Prelude& preludeOf(Dialect dialect);

}  // namespace parley
