// The first pass over a written type: finds what each name in it stands for.
#pragma once

#include "check/kinds/kinding.h"

namespace parley::check {

enum class FreeVariables : uint8_t { Error, Quantify, Session };

struct Resolution {
  bool ok = true;
  std::vector<TypeDeclId> mentions;
  std::vector<NodeId> quantified;  // the first mention of each free variable, in alphabetical order
  bool hasRec = false;
};

Resolution resolveTypeNames(Kinding& kinding, NodeId type, FreeVariables free);

}  // namespace parley::check
