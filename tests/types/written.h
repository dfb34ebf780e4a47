// Types stated as source text.
#pragma once

#include <gtest/gtest.h>

#include "api/editor.h"
#include "types/print.h"

namespace parley {

// Some declarations, which must be well formed, and the types written under them.
struct Written {
  explicit Written(Dialect dialect, std::string_view declarations = "")
      : analysis(declarations, {.dialect = dialect}), types(analysis.checked().types()) {
    for (const Diagnostic& diagnostic : analysis.diagnostics()) ADD_FAILURE() << diagnostic.message;
  }

  TypeId operator()(std::string_view text) {
    const TypeReading reading = readType(analysis, text);
    EXPECT_TRUE(reading.type) << text << ": " << reading.error;
    return reading.type.value_or(TypeId::Error);
  }
  std::string text(TypeId type) { return print(types, type); }
  Equivalence& equivalence() { return analysis.checked().equivalence(); }

  Analysis analysis;
  Types& types;
};

// `type NAME0 = first`, and each of `count` more names twice the one before.
inline std::string doubling(char name, std::string_view first, int count) {
  const auto nameAt = [&](int index) { return name + std::to_string(index); };
  std::string text = "type " + nameAt(0) + " = " + std::string(first) + "\n";
  for (int index = 0; index < count; ++index) {
    text += "type " + nameAt(index + 1) + " = " + nameAt(index) + "; " + nameAt(index) + "\n";
  }
  return text;
}

}  // namespace parley
