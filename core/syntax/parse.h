#pragma once

#include "diagnostics/diagnostic.h"
#include "source/dialect.h"
#include "source/sources.h"
#include "syntax/lexer.h"
#include "syntax/tree.h"

namespace parley {

// Adds a file's declarations to `tree` and returns their Module node, whatever errors it reports.
NodeId parseModule(const SourceFile& file, Dialect dialect, Names& names, Tree& tree,
                   Diagnostics& diagnostics);
// The tokens must have been cut for this dialect.
NodeId parseModule(const Tokens& tokens, Dialect dialect, Names& names, Tree& tree, Diagnostics& diagnostics);

// Whether the grammar accepts the file. Quick if it does not, as it stops at the first mistake.
bool isWellFormed(const Tokens& tokens, Dialect dialect);

// Parses a file that holds one type. Returns an Error node if it does not.
NodeId parseType(const SourceFile& file, Dialect dialect, Names& names, Tree& tree, Diagnostics& diagnostics);
// Likewise for one expression.
NodeId parseExpression(const SourceFile& file, Dialect dialect, Names& names, Tree& tree,
                       Diagnostics& diagnostics);

}  // namespace parley
