#include "source/spelling.h"

#include <algorithm>
#include <array>

namespace parley {
namespace {

constexpr size_t longestWord = 64;
// A slip of case is the likeliest, so it costs less than any other edit.
constexpr size_t caseCost = 1;
constexpr size_t editCost = 8;

char lowered(char letter) { return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter + 32) : letter; }

// Edit distance, where swapping two neighbours is one edit.
size_t spellingDistance(std::string_view a, std::string_view b) {
  std::array<std::array<size_t, longestWord + 1>, 3> rows{};
  for (size_t j = 0; j <= b.size(); ++j) rows[0][j] = j * editCost;
  for (size_t i = 1; i <= a.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i + 2) % 3];
    row[0] = i * editCost;
    for (size_t j = 1; j <= b.size(); ++j) {
      const size_t change = a[i - 1] == b[j - 1]                     ? 0
                            : lowered(a[i - 1]) == lowered(b[j - 1]) ? caseCost
                                                                     : editCost;
      row[j] = std::min({above[j] + editCost, row[j - 1] + editCost, above[j - 1] + change});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], rows[(i + 1) % 3][j - 2] + editCost - 1);
      }
    }
  }
  return rows[a.size() % 3][b.size()];
}

}  // namespace

std::optional<std::string_view> nearest(std::string_view word, std::span<const std::string_view> candidates) {
  if (word.size() > longestWord) return std::nullopt;
  // Any two very short names are one edit apart, which says nothing.
  const size_t edits = word.size() < 3 ? 0 : word.size() < 6 ? 1 : word.size() < 12 ? 2 : 3;
  size_t bound = (edits + 1) * editCost - edits - 1;
  std::optional<std::string_view> best;
  for (const std::string_view candidate : candidates) {
    const size_t gap = std::max(word.size(), candidate.size()) - std::min(word.size(), candidate.size());
    if (gap > edits || candidate.size() > longestWord || candidate == word) continue;
    if (const size_t distance = spellingDistance(word, candidate); distance < bound) {
      bound = distance;
      best = candidate;
    }
  }
  return best;
}

}  // namespace parley
