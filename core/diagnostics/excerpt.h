#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace parley {

// A line of source as a terminal should show it, and where a marked part of it lands, in cells.
struct Excerpt {
  std::string text;
  uint32_t markStart = 0;
  uint32_t markWidth = 0;
  bool isCut = false;
};

// Expands tabs, and cuts a long line to the surroundings of the marked bytes [begin, end).
Excerpt excerptOf(std::string_view line, size_t begin, size_t end);

// Replaces the characters that would drive a terminal or reorder its text. Keeps line ends.
std::string printable(std::string_view text);

}  // namespace parley
