// FreeST 5's declarations, which the file, `let` and `where` share. Each is in scope from there on.
#pragma once

#include "check/terms/checker.h"

namespace parley::check {

// Before the steps of a Block are checked.
void collectLocalDefinitions(Checker& checker, std::span<const NodeId> steps);
// A Signature, Function, Mutual or Broken among those steps.
void checkLocalDeclaration(Checker& checker, NodeId declaration, Span block);
void checkLet(Checker& checker, NodeId let, Span block);

// What a Let's variable must be, if it has a signature.
std::optional<Expected> signatureOf(Checker& checker, NodeId variable);
// As a variable for the rest of `scope`, or at the top level.
void bringIntoScope(Checker& checker, NodeId binder, TypeId type, Span scope);

// The three parts of checkLocalDeclaration(). The first gives the functions of a `mutual`, or the one
// function, once they are in scope for their own bodies. The last puts a linear one in scope.
std::vector<GlobalId> openGroup(Checker& checker, NodeId declaration, Span scope);
void checkFunction(Checker& checker, GlobalId function);
void closeGroup(Checker& checker, NodeId declaration, Span scope);

}  // namespace parley::check
