#pragma once

#include <string>

#include "diagnostics/diagnostic.h"
#include "source/sources.h"

namespace parley {

struct RenderOptions {
  bool colour = false;
};

// The diagnostic as a terminal shows it: place, message, marked source lines, notes and fixes.
// Control characters of the source never reach the result.
std::string render(const Diagnostic& diagnostic, const Sources& sources, RenderOptions options = {});

// Each in turn, with an empty line between two.
std::string render(const Diagnostics& diagnostics, const Sources& sources, RenderOptions options = {});

}  // namespace parley
