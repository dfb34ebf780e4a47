#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "api/analysis.h"

namespace parley {

struct Comparison {
  enum class Verdict : uint8_t { Equivalent, Different, IllFormed, TooComplex };
  enum class Side : uint8_t { Left, Right };

  Verdict verdict = Verdict::Equivalent;
  // For different types: both can do this up to its last action, which only one can do. Empty where the
  // parts that differ are not session types.
  std::vector<std::string> trace;
  // A sentence: where the types differ, or why there is no answer.
  std::string message;
  // For an ill-formed type: which one, and its errors, whose spans lie in the sources of the analysis.
  std::optional<Side> side;
  Diagnostics diagnostics;
};

// Compares two written types, with the program's names in scope. Free variables are linear session types.
Comparison compare(Analysis& analysis, std::string_view left, std::string_view right);

// Compares types that stand alone, outside any program.
class TypeComparer {
 public:
  // Without a dialect, each pair is read in the first of FreeST 2, 3 and 5 in which it is well formed.
  explicit TypeComparer(std::optional<Dialect> dialect = std::nullopt);

  Comparison compare(std::string_view left, std::string_view right);
  // Two types with a tab between them.
  Comparison compareLine(std::string_view line);
  // Holds the spans of the last comparison's diagnostics.
  const Sources& sources();

 private:
  Analysis& scope(Dialect dialect);

  std::optional<Dialect> dialect_;
  Dialect last_;
  bool isSpent_ = false;
  std::array<std::unique_ptr<Analysis>, 3> scopes_;
};

}  // namespace parley
