// The values of literals, which are written as in Haskell.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace parley {

struct Magnitude {
  uint64_t value = 0;
  bool isWellFormed = true;
  bool overflows = false;
};

Magnitude readMagnitude(std::string_view digits);
double readFloat(std::string_view digits);

struct Unescaped {
  std::string text;
  // The first escape that is not one, as a part of the text that was given.
  std::optional<std::string_view> badEscape;
};

// Reads what stands between the quotes of a string or character.
Unescaped unescape(std::string_view content);

// What stands between the quotes of a `"""` string, without its common indentation and its first and last
// line end. Escapes stay as they are.
std::string withoutIndentation(std::string_view content);

// The path in `{-# INCLUDE "path" #-}`; nothing if the pragma has another form.
std::optional<std::string_view> includedPath(std::string_view pragma);

}  // namespace parley
