// The first pass over a written type: finds what each name in it stands for.
#pragma once

#include "check/checker.h"

namespace parley::check {

enum class FreeVariables : uint8_t { Error, OfferForall, Quantify, Session };

struct Resolution {
  bool ok = true;
  std::vector<TypeDeclId> mentions;
  std::vector<NodeId> quantified;  // the first mention of each free variable, in alphabetical order
  bool hasRec = false;
};

Resolution resolveTypeNames(Checker& checker, NodeId type, FreeVariables free);
void declareBaseTypes(Checker& checker);

// True the first time that an unknown name is met, unless a declaration of it did not parse.
bool isNewlyUnknown(Checker& checker, Code code, Symbol name);

}  // namespace parley::check
