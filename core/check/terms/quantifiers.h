// Opening a quantifier, and giving it an argument that is written or inferred.
#pragma once

#include "check/terms/checker.h"

namespace parley::check {

// A TypeArgument or MultiplicityArgument of the sort that the quantifier takes.
bool isArgumentFor(const Subject& subject, NodeId argument, TypeId quantifier);
bool bindsMultiplicity(const Subject& subject, TypeId quantifier);
// `quantifier` may be the error type.
TypeId readArgument(Checker& checker, NodeId argument, TypeId quantifier);

// What inference proposes for a site, if that is a type and all its variables are in scope. Else a fault at
// `shown`, and the error type. `quantifier` is the error type for a parameter.
TypeId takeProposal(Checker& checker, Site site, NodeId shown, TypeId quantifier);

// TA-TApp: the body of the quantifier at this argument.
TypeId instantiate(Checker& checker, const Instantiation& instantiation, bool isInfix = false);
// Adds to Program::instantiations. It is a fault if the argument had to be written and is not.
void record(Checker& checker, const Instantiation& instantiation, bool isInfix);
// By the arguments that are proposed for the result of `call`.
TypeId instantiateResult(Checker& checker, const Call& call, TypeId type);

// The variable for a quantifier, which is in the context until the current scope is left.
TypeId openQuantifier(Checker& checker, Site site, TypeId quantifier);
// The same for one that `binder` names. `quantifier` is the error type if none is expected.
TypeId openBinder(Checker& checker, NodeId binder, TypeId quantifier);

// Whether an expression that is no type lambda stands under the quantifiers that are expected of it.
bool isUnderQuantifiers(Checker& checker, NodeId node, const Expected& expected);
TypeId checkUnderQuantifiers(Checker& checker, NodeId node, const Expected& expected);
// Adds to Program::abstractions.
void recordAbstraction(Checker& checker, NodeId site, uint32_t count);

}  // namespace parley::check
