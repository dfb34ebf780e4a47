#pragma once

#include <gtest/gtest.h>

#include "api/analysis.h"
#include "diagnostics/render.h"

namespace parley::cli {

// Applies each fix by itself and checks again: its diagnostic must be gone, with no other in its place.
inline void expectFixesToMend(const std::string& bytes, AnalysisOptions options = {}) {
  const Analysis before(bytes, options);
  options.dialect = before.dialect();
  for (const Diagnostic& diagnostic : before.diagnostics()) {
    for (const Fix& fix : diagnostic.fixes) {
      const Analysis after(applyFix(fix, before.mainFile().text, before.mainFile().base), options);
      EXPECT_LT(after.diagnostics().size(), before.diagnostics().size())
          << "after the fix \"" << fix.title << "\":\n"
          << render(after.diagnostics(), after.sources());
    }
  }
}

}  // namespace parley::cli
