// From written types to types: the paper's algorithmic kinding.
#pragma once

#include "check/names/type_names.h"

namespace parley::check {

// The whole way, for a type in a signature or an expression. A wrong part becomes the error type.
TypeId readWrittenType(Kinding& kinding, NodeId written, FreeVariables free = FreeVariables::Error);
// The same for a type that may be an operator. `kind` guides the kinds that it leaves out, and may be Error;
// the type is not checked against it.
TypeId readTypeArgument(Kinding& kinding, NodeId written, TypeId kind,
                        FreeVariables free = FreeVariables::Error);
// Of an Arrow, a MultiplicityArgument or a KindName.
TypeId readMultiplicity(Kinding& kinding, NodeId written);

// The last step alone, once names are resolved, and recs and variables have their kinds.
TypeId elaborateType(Kinding& kinding, NodeId written);
TypeId elaborateKind(Kinding& kinding, NodeId written);

// Makes the variable that a binder stands for from now on.
TypeId makeVariable(Kinding& kinding, NodeId binder);
// Makes that of a Binder in an expression or pattern, and brings it into scope. It stands for the variable of
// `quantifier`, if there is one.
TypeId bindVariable(Kinding& kinding, NodeId binder, TypeId quantifier = TypeId::Error);

}  // namespace parley::check
