// Files that hold something else besides a program, or no program at all.
#pragma once

#include "diagnostics/diagnostic.h"
#include "source/sources.h"

namespace parley {

// Reports one error and returns true if the file is binary, has its lines numbered, or is Markdown. Only for
// a file that does not check.
bool reportPastedText(const SourceFile& file, Diagnostics& diagnostics);

}  // namespace parley
