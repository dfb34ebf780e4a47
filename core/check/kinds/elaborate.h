// From written types to types: the paper's algorithmic kinding.
#pragma once

#include "check/names/type_names.h"

namespace parley::check {

// The whole way, for a type in a signature or an expression. A wrong part becomes the error type.
TypeId readWrittenType(Kinding& kinding, NodeId written, FreeVariables free = FreeVariables::Error);

// The last step alone, once names are resolved and recs have their kinds.
TypeId elaborateType(Kinding& kinding, NodeId written);

// Makes the variable that a binder stands for from now on.
TypeId makeVariable(Kinding& kinding, NodeId binder);

}  // namespace parley::check
