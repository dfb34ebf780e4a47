#pragma once

#include "api/reading.h"

namespace parley {

// In the dialect that is asked for. Otherwise a program that FreeST 2 or 3 accepts is in that; then the
// spellings decide; and with none, the first dialect that accepts it, or else the one that it comes closest
// to.
std::unique_ptr<Reading> readInItsDialect(const Decoded& text, const AnalysisOptions& options);

}  // namespace parley
