#pragma once

#include <functional>

#include "syntax/lexer.h"

namespace parley {

// Gives the errors in a text that holds one declaration.
using ErrorFinder = std::function<Diagnostics(const SourceFile&)>;

// Among the errors from `first` on, makes one of all that are the same mistake in one declaration, with a fix
// for every instance: also for those that only show once the ones before them are mended. Withdraws a fix
// that misplaces a bracket.
void gatherRepeats(const Tokens& tokens, const ErrorFinder& errorsIn, Diagnostics& diagnostics, size_t first);

}  // namespace parley
