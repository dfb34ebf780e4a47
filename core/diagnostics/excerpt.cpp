#include "diagnostics/excerpt.h"

#include <algorithm>

#include "source/utf8.h"

namespace parley {
namespace {

constexpr uint32_t tabCells = 4;
constexpr uint32_t longestLine = 120;
constexpr uint32_t contextBefore = 40;

CodePoint printableAt(std::string_view text, size_t index) {
  const auto [value, bytes] = readUtf8(text, index);
  if (bytes == 0) return {0xFFFD, 1};
  if (value == '\n' || value == '\t') return {value, 1};
  if (value < 0x20) return {0x2400 + value, 1};  // the pictures of the control characters
  const bool steers = (value >= 0x7F && value < 0xA0) || (value >= 0x2028 && value <= 0x202E) ||
                      (value >= 0x2066 && value <= 0x2069);
  return {steers ? 0xFFFD : value, bytes};
}

size_t stepBack(std::string_view text, size_t index, uint32_t codePoints) {
  while (index > 0 && codePoints > 0) {
    if (!isContinuationByte(text[--index])) --codePoints;
  }
  return index;
}

}  // namespace

Excerpt excerptOf(std::string_view line, size_t begin, size_t end) {
  begin = std::min(begin, line.size());
  const size_t lastWindow = stepBack(line, line.size(), longestLine);
  size_t index = std::min(stepBack(line, begin, contextBefore), lastWindow);
  Excerpt excerpt;
  uint32_t cells = 0;
  if (index > 0) {
    excerpt = {.text = "…", .isCut = true};
    cells = 1;
  }
  excerpt.markStart = cells;
  for (uint32_t shown = 0; index < line.size() && shown < longestLine; ++shown) {
    const auto [value, bytes] = printableAt(line, index);
    const uint32_t width = value == '\t' ? tabCells - cells % tabCells : displayWidth(value);
    if (value == '\t') {
      excerpt.text.append(width, ' ');
    } else {
      appendUtf8(excerpt.text, value);
    }
    cells += width;
    if (index < begin) {
      excerpt.markStart = cells;
    } else if (index < end) {
      excerpt.markWidth += width;
    }
    index += bytes;
  }
  if (index < line.size()) {
    excerpt.text += "…";
    excerpt.isCut = true;
  }
  excerpt.markWidth = std::max(excerpt.markWidth, 1U);
  return excerpt;
}

std::string printable(std::string_view text) {
  std::string result;
  for (size_t index = 0; index < text.size();) {
    const auto [value, bytes] = printableAt(text, index);
    appendUtf8(result, value);
    index += bytes;
  }
  return result;
}

}  // namespace parley
