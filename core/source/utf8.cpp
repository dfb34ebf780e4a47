#include "source/utf8.h"

#include <algorithm>
#include <cstring>
#include <span>

namespace parley {
namespace {

struct CodeRange {
  char32_t first;
  char32_t last;
};

constexpr CodeRange zeroWidthRanges[] = {{0x0300, 0x036F}, {0x1AB0, 0x1AFF},   {0x1DC0, 0x1DFF},
                                         {0x200B, 0x200F}, {0x2060, 0x2064},   {0x20D0, 0x20FF},
                                         {0x3099, 0x309A}, {0xFE00, 0xFE0F},   {0xFE20, 0xFE2F},
                                         {0xFEFF, 0xFEFF}, {0x1F3FB, 0x1F3FF}, {0xE0100, 0xE01EF}};

constexpr CodeRange wideRanges[] = {
    {0x1100, 0x115F},   {0x231A, 0x231B},   {0x2614, 0x2615},   {0x2705, 0x2705},  {0x2728, 0x2728},
    {0x274C, 0x274C},   {0x2B50, 0x2B50},   {0x2E80, 0x303E},   {0x3041, 0xA4CF},  {0xAC00, 0xD7A3},
    {0xF900, 0xFAFF},   {0xFE30, 0xFE6F},   {0xFF00, 0xFF60},   {0xFFE0, 0xFFE6},  {0x1F300, 0x1F64F},
    {0x1F680, 0x1F6FF}, {0x1F7E0, 0x1F7EB}, {0x1F900, 0x1FAFF}, {0x20000, 0x3FFFD}};

bool liesIn(std::span<const CodeRange> ranges, char32_t value) {
  return std::any_of(ranges.begin(), ranges.end(),
                     [&](CodeRange range) { return range.first <= value && value <= range.last; });
}

}  // namespace

CodePoint readUtf8(std::string_view text, size_t index) {
  const auto lead = static_cast<uint8_t>(text[index]);
  if (lead < 0x80) return {lead, 1};
  if (lead < 0xC2 || lead > 0xF4) return {};
  const uint32_t bytes = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (text.size() - index < bytes) return {};
  char32_t value = lead & (0x7FU >> bytes);
  for (uint32_t i = 1; i < bytes; ++i) {
    if (!isContinuationByte(text[index + i])) return {};
    value = value << 6U | (static_cast<uint8_t>(text[index + i]) & 0x3FU);
  }
  constexpr char32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
  if (value < smallest[bytes] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF)) return {};
  return {value, bytes};
}

void appendUtf8(std::string& text, char32_t codePoint) {
  if (codePoint < 0x80) {
    text += static_cast<char>(codePoint);
    return;
  }
  uint32_t following = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
  constexpr uint32_t leads[] = {0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(leads[following] | codePoint >> (6 * following));
  while (following-- > 0) text += static_cast<char>(0x80U | (codePoint >> (6 * following) & 0x3FU));
}

std::string_view withoutEndCharacters(std::string_view text) {
  if (!text.empty()) text.remove_prefix(readUtf8(text, 0).bytes);
  while (!text.empty() && isContinuationByte(text.back())) text.remove_suffix(1);
  return text.substr(0, text.empty() ? 0 : text.size() - 1);
}

size_t asciiPrefixSize(std::string_view text) {
  constexpr uint64_t highBits = 0x8080808080808080;
  size_t size = 0;
  for (uint64_t bytes = 0; size + sizeof bytes <= text.size(); size += sizeof bytes) {
    std::memcpy(&bytes, text.data() + size, sizeof bytes);
    if ((bytes & highBits) != 0) break;
  }
  while (size < text.size() && static_cast<uint8_t>(text[size]) < 0x80) ++size;
  return size;
}

uint32_t countCodePoints(std::string_view text) {
  const auto continuations =
      std::count_if(text.begin() + asciiPrefixSize(text), text.end(), isContinuationByte);
  return static_cast<uint32_t>(text.size() - static_cast<size_t>(continuations));
}

uint32_t displayWidth(char32_t codePoint) {
  if (codePoint < 0x300) return 1;
  if (liesIn(zeroWidthRanges, codePoint)) return 0;
  return liesIn(wideRanges, codePoint) ? 2 : 1;
}

}  // namespace parley
