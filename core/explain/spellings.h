// No message shows two different types by one spelling.
#pragma once

#include "check/kinds/binders.h"
#include "diagnostics/diagnostic.h"
#include "explain/origins.h"
#include "types/print.h"

namespace parley::explain {

class Spellings {
 public:
  Spellings(const Origins& origins, const TypeBinders& binders);

  // For the messages about a fault at this place.
  void startAt(Span where);
  // Of two variables that are written alike, the one in scope keeps its name, or else the first to come here.
  const Renaming& of(TypeId type);
  // Says what the made-up names in it stand for, and takes away the fixes that would write one.
  void gloss(Diagnostic& diagnostic) const;

 private:
  bool isTaken(TypeId variable, const std::string& text) const;

  const Origins& origins_;
  const Subject& subject_;
  const TypeBinders& binders_;
  Span where_;
  std::optional<std::vector<NodeId>> inScope_;
  Renaming renaming_;  // the library's hidden types, and then the variables met so far
  size_t hiddenTypes_ = 0;
};

}  // namespace parley::explain
