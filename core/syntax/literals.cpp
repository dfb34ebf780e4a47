#include "syntax/literals.h"

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "source/utf8.h"

namespace parley {
namespace {

constexpr uint32_t noDigit = 99;

uint32_t digitValue(char byte) {
  if (byte >= '0' && byte <= '9') return byte - '0';
  if (byte >= 'a' && byte <= 'f') return byte - 'a' + 10;
  if (byte >= 'A' && byte <= 'F') return byte - 'A' + 10;
  return noDigit;
}

uint32_t radixNamed(char letter) { return letter == 'x' ? 16 : letter == 'o' ? 8 : letter == 'b' ? 2 : 10; }

constexpr std::string_view controlNames[] = {"NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",
                                             "HT",  "LF",  "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1",
                                             "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM",  "SUB",
                                             "ESC", "FS",  "GS",  "RS",  "US",  "SP"};

struct Escape {
  size_t length = 0;  // after the backslash
  std::optional<char32_t> character;
  bool isValid = true;
};

Escape readNumericEscape(std::string_view rest) {
  const uint32_t radix = rest[0] == 'b' ? 10 : radixNamed(rest[0]);
  const size_t first = radix == 10 ? 0 : 1;
  size_t length = first;
  char32_t value = 0;
  for (; length < rest.size() && digitValue(rest[length]) < radix; ++length) {
    value = std::min<char32_t>(value * radix + digitValue(rest[length]), 0x110000);
  }
  if (length == first) return {std::max(readUtf8(rest, 0).bytes, 1U), std::nullopt, false};
  return {length, value, value <= 0x10FFFF && (value < 0xD800 || value > 0xDFFF)};
}

Escape readEscape(std::string_view rest) {
  if (rest.empty()) return {0, std::nullopt, false};
  constexpr std::string_view letters = "abfnrtv\\\"'";
  constexpr std::string_view meanings = "\a\b\f\n\r\t\v\\\"'";
  if (const size_t at = letters.find(rest[0]); at != std::string_view::npos) return {1, meanings[at]};
  if (rest[0] == '&') return {1, std::nullopt};
  if (const size_t gap = rest.find_first_not_of(" \t\n"); gap < rest.size() && rest[gap] == '\\') {
    return {gap + 1, std::nullopt};
  }
  if (rest[0] == '^' && rest.size() > 1 && rest[1] >= '@' && rest[1] <= '_') return {2, rest[1] - '@'};
  if (rest.starts_with("DEL")) return {3, 0x7F};
  for (char32_t code = 0; code < std::size(controlNames); ++code) {
    if (rest.starts_with(controlNames[code])) return {controlNames[code].size(), code};
  }
  return readNumericEscape(rest);
}

}  // namespace

Magnitude readMagnitude(std::string_view digits) {
  const uint32_t radix = digits.size() > 2 ? radixNamed(digits[1]) : 10;
  Magnitude result;
  for (const char byte : digits.substr(radix == 10 ? 0 : 2)) {
    if (byte == '_') continue;
    const uint32_t digit = digitValue(byte);
    result.isWellFormed = result.isWellFormed && digit < radix;
    result.overflows |= __builtin_mul_overflow(result.value, radix, &result.value);
    result.overflows |= __builtin_add_overflow(result.value, digit, &result.value);
  }
  return result;
}

double readFloat(std::string_view digits) {
  // Without a decimal point, the text reads the same in every locale.
  const size_t exponentAt = std::min(digits.find_first_of("eE"), digits.size());
  std::string plain;
  long long exponent = 0;
  bool inFraction = false;
  for (const char byte : digits.substr(0, exponentAt)) {
    inFraction = inFraction || byte == '.';
    if (digitValue(byte) == noDigit) continue;
    plain += byte;
    if (inFraction) --exponent;
  }
  if (exponentAt < digits.size()) {
    std::string written(digits.substr(exponentAt + 1));
    written.erase(std::remove(written.begin(), written.end(), '_'), written.end());
    exponent += std::clamp(std::strtoll(written.c_str(), nullptr, 10), -999'999'999LL, 999'999'999LL);
  }
  return std::strtod((plain + 'e' + std::to_string(exponent)).c_str(), nullptr);
}

Unescaped unescape(std::string_view content) {
  Unescaped result;
  for (size_t slash = content.find('\\'); slash != std::string_view::npos; slash = content.find('\\')) {
    result.text += content.substr(0, slash);
    const Escape escape = readEscape(content.substr(slash + 1));
    if (!escape.isValid) {
      result.badEscape = content.substr(slash, escape.length + 1);
      return result;
    }
    if (escape.character) appendUtf8(result.text, *escape.character);
    content.remove_prefix(slash + 1 + escape.length);
  }
  result.text += content;
  return result;
}

std::string withoutIndentation(std::string_view content) {
  std::vector<std::string> lines(1);
  bool isIndenting = false;
  for (size_t index = 0; index < content.size(); ++index) {
    const char byte = content[index];
    std::string& line = lines.back();
    isIndenting = byte == '\n' || (isIndenting && (byte == ' ' || byte == '\t'));
    if (byte == '\n') {
      lines.emplace_back();
    } else if (byte == '\t' && isIndenting) {
      line.append(8 - line.size() % 8, ' ');
    } else if (byte == '\\') {
      // A gap joins two lines, and stands for nothing.
      const std::string_view escape = content.substr(index, readEscape(content.substr(index + 1)).length + 1);
      line += escape.find('\n') != std::string_view::npos && escape.back() == '\\' ? "\\&" : escape;
      index += escape.size() - 1;
    } else {
      line += byte;
    }
  }
  size_t common = std::string::npos;
  for (size_t i = 1; i < lines.size(); ++i) common = std::min(common, lines[i].find_first_not_of(' '));
  std::string text = lines[0];
  for (size_t i = 1; i < lines.size(); ++i) {
    text += '\n';
    if (lines[i].find_first_not_of(' ') != std::string::npos) text.append(lines[i], common);
  }
  if (text.starts_with('\n')) text.erase(0, 1);
  if (text.ends_with('\n')) text.pop_back();
  return text;
}

std::optional<std::string_view> includedPath(std::string_view pragma) {
  const size_t open = pragma.find_first_not_of(" \t", pragma.find("INCLUDE") + 7);
  const size_t close = pragma.find('"', open + 1);
  if (pragma[open] != '"' || close == std::string_view::npos || close == open + 1 ||
      pragma.substr(pragma.find_first_not_of(" \t", close + 1)) != "#-}") {
    return std::nullopt;
  }
  return pragma.substr(open + 1, close - open - 1);
}

}  // namespace parley
