#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace parley {

struct CodePoint {
  char32_t value = 0;
  uint32_t bytes = 0;  // 0 where the text is not well-formed UTF-8
};

inline bool isContinuationByte(char byte) { return (static_cast<uint8_t>(byte) & 0xC0U) == 0x80U; }

// The code point that starts at `text[index]`.
CodePoint readUtf8(std::string_view text, size_t index);
void appendUtf8(std::string& text, char32_t codePoint);
// Without its first and last characters.
std::string_view withoutEndCharacters(std::string_view text);
size_t asciiPrefixSize(std::string_view text);
uint32_t countCodePoints(std::string_view text);
// The cells that a terminal gives the character: 0, 1 or 2.
uint32_t displayWidth(char32_t codePoint);

}  // namespace parley
