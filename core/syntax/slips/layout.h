#pragma once

#include "syntax/lexer.h"

namespace parley {

// Finds the lines of a FreeST 5 text that the grammar would accept in another column. Reports them, and
// shifts their tokens there.
void mendLayout(Tokens& tokens, Diagnostics& diagnostics);

}  // namespace parley
