// Telling the dialects apart by their spellings.
#pragma once

#include <optional>

#include "diagnostics/diagnostic.h"
#include "source/dialect.h"
#include "source/sources.h"
#include "syntax/lexer.h"
#include "syntax/tree.h"

namespace parley {

// Of FreeST 2 and 3, the one that the file's spellings and library names point to; the one with more of them
// in a file that mixes both. Nothing if there are none.
std::optional<Dialect> detectDialect(const Tokens& tokens);

// How many more sorts of spelling the text has that are FreeST 5's than that are FreeST 2's or 3's. The
// tokens are those of the older dialects, as above; only the first `count` are looked at.
int leadOfFreeST5(const Tokens& tokens, uint32_t count = UINT32_MAX);

// For a file that was parsed into `tree` as FreeST 2: adds a warning for each expression that FreeST 3 groups
// differently. They are due only if the program also checks as FreeST 3.
void warnAboutGrouping(const SourceFile& file, const Tree& tree, const Names& names, Diagnostics& warnings);

}  // namespace parley
