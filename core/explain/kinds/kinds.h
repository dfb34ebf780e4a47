// What the messages about kinds share.
#pragma once

#include "explain/wording.h"

namespace parley::explain {

// Goes on from "stands for".
std::string meaningOf(Explainer& explainer, TypeId kind);
// Goes on from the name of a type that has the kind `actual`: "is linear".
std::string shortfall(Explainer& explainer, TypeId actual, TypeId bound);
// A variable of the wrong kind is one mistake however often it is mentioned.
bool isNewMistake(Explainer& explainer, TypeId type);
// How many arguments a type of this kind takes.
uint32_t arityOf(const Types& types, TypeId kind);
// Whether an applied type needs brackets inside such a node.
bool takesAtoms(NodeKind around);
// The declaration that a type is, or is an application or the dual of.
const TypeDeclInfo* declarationOf(const Explainer& explainer, TypeId type);
// Offers to write a kind on a Binder.
void offerKind(Explainer& explainer, Diagnostic& error, NodeId binder, TypeId kind);
// Points at where a variable gets its kind, and gives that Binder; None if the program has none for it.
NodeId labelVariable(Explainer& explainer, Diagnostic& error, TypeId variable);
// Where the type at fault is a variable, or has a kind signature that is higher than it need be, the mistake
// is most likely there. False if it is neither.
bool blameBinder(Explainer& explainer, Diagnostic& error, TypeId type, TypeId wanted);
// Offers to change the kind signature of one declaration.
void offerSignature(Explainer& explainer, Diagnostic& error, const TypeDeclInfo& declared, TypeId kind);

}  // namespace parley::explain
