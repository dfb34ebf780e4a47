#pragma once

#include "explain/explainer.h"

namespace parley::explain {

// Tells of a name that is unknown only because it lives in a module or in another dialect.
void hintAtLibrary(const Explainer& explainer, Finding& finding);

}  // namespace parley::explain
