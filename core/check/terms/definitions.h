#pragma once

#include "check/terms/signatures.h"

namespace parley::check {

// Checks each top-level value against its signature: the program's, and those of the library that they reach.
void checkDefinitions(Kinding& kinding, Signatures& signatures, Symbol mainName, bool wholeLibrary);

}  // namespace parley::check
