// What the rules call on while proposing, where a type that they need is unknown or an argument is left out.
#pragma once

#include "check/terms/call.h"

namespace parley::check {

// The counterpart of applyTo(), which lets the parts of a call speak in the order of what they know.
TypeId proposeCall(Checker& checker, const Call& call, Operation head, const Expected* expected);
// Instantiates a polymorphic result, unless a forall is expected. If that is not known yet, it waits.
TypeId proposeInstance(Checker& checker, Site site, NodeId whole, TypeId type, const Expected* expected);
// Whether an expression of which a forall is expected should be checked under its quantifiers.
bool proposeAbstraction(Checker& checker, NodeId node, TypeId forall);
// A written argument, or the error type if it cannot stand for the quantifier's variable at all.
TypeId proposeWritten(Checker& checker, TypeId quantifier, TypeId argument);

TypeId unknownOf(Checker& checker, Kind kind = kind::any);
TypeId unknownMultiplicity(Checker& checker);
TypeId unknownFunction(Checker& checker);

inline bool isOpen(const Checker& checker, TypeId type) { return checker.unknowns.isOpen(type); }

// Gives an open type the shape that its use shows.
template <typename Shape>
TypeId shaped(Checker& checker, TypeId type, Shape shape) {
  if (isOpen(checker, type)) checker.unknowns.equate(type, shape());
  return checker.unknowns.resolve(type);
}

// For a use that shows too little of the type. True if it has to be passed over in this go.
bool isStuckOn(Checker& checker, TypeId type);

// What `after` gives once the protocol of an open channel is known. If nothing tells, the channel is taken to
// have just the labels that are used on it.
TypeId proposeStep(Checker& checker, TypeId channel, Kind result, std::optional<LabelUse> label,
                   std::function<TypeId(TypeId channel)> after);

}  // namespace parley::check
