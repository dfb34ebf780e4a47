#pragma once

#include <gtest/gtest.h>

#include "syntax/parsed.h"

namespace parley {

// One mistake: `wrong` has the place of the error between ‹ and ›, and `mended` is what the first fix gives.
struct Slip {
  std::string_view code;
  std::string wrong;
  const char* mended = nullptr;
  Dialect dialect = two;
};

inline void expectSlips(std::initializer_list<Slip> slips, std::optional<Dialect> dialect = {}) {
  for (Slip slip : slips) {
    SCOPED_TRACE(slip.wrong);
    slip.dialect = dialect.value_or(slip.dialect);
    const auto takeMark = [&](std::string_view mark) {
      const size_t at = slip.wrong.find(mark);
      slip.wrong.erase(at, mark.size());
      return static_cast<uint32_t>(at);
    };
    const Span place{takeMark("‹"), takeMark("›")};
    const Parsed parsed(slip.dialect, slip.wrong + "\nnext : Int\n");
    EXPECT_EQ(parsed.diagnostics.size(), 1U) << parsed.errors();
    if (parsed.diagnostics.empty()) continue;
    const Diagnostic& error = parsed.diagnostics[0];
    EXPECT_TRUE(nameOf(error.code) == slip.code && error.span == place) << parsed.errors();
    EXPECT_NE(parsed.shape(parsed.lastChild(parsed.module)).find("(next"), std::string::npos)
        << "no recovery";
    EXPECT_EQ(error.fixes.empty() ? "" : applyFix(error.fixes[0], slip.wrong, 0),
              slip.mended ? slip.mended : "");
    for (const Fix& fix : error.fixes)
      EXPECT_EQ(Parsed(slip.dialect, applyFix(fix, slip.wrong, 0)).errors(), "");
  }
}

}  // namespace parley
