#pragma once

#include <string>
#include <string_view>

namespace parley {

// A character that word processors and PDF files put in place of plain text.
struct Lookalike {
  char32_t character;
  std::string_view name;
  std::string_view plain;
};

const Lookalike* lookalikeOf(char32_t character);
std::string withoutLookalikes(std::string_view text);

}  // namespace parley
