// The first pass over a written type: finds what each name in it stands for.
#pragma once

#include "check/kinds/kinding.h"

namespace parley::check {

enum class FreeVariables : uint8_t { Error, Quantify, Session };

struct Resolution {
  bool ok = true;
  std::vector<TypeDeclId> mentions;
  // The first mention of each free variable, in alphabetical order. In FreeST 5 they are in the order of the
  // text, with the multiplicities first.
  std::vector<NodeId> quantified;
  bool hasRec = false;
  bool lacksKinds = false;
};

// Brings the variable of a Binder into Kinding::scope.
void enterScope(Kinding& kinding, NodeId binder);
bool isMultiplicityVariable(const Subject& subject, NodeId binderOrMention);

Resolution resolveTypeNames(Kinding& kinding, NodeId type, FreeVariables free);

}  // namespace parley::check
