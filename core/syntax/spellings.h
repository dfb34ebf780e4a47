// How keywords and symbols are written, and what characters from typeset text stand for.
#pragma once

#include <string>
#include <string_view>

#include "syntax/token.h"

namespace parley {

struct Spelling {
  std::string_view text;
  TokenKind kind = TokenKind::Invalid;
};

// The longest symbol that `text` starts with; an Invalid one if there is none.
Spelling symbolAtStartOf(std::string_view text);
// Lower if the word is no keyword.
TokenKind keywordKind(std::string_view word);
// In ASCII. Empty for names and literals.
std::string_view spellingOf(TokenKind kind);

// A character that word processors and PDF files put in place of plain text.
struct Lookalike {
  char32_t character;
  std::string_view name;
  std::string_view plain;
};

const Lookalike* lookalikeOf(char32_t character);
std::string withoutLookalikes(std::string_view text);

}  // namespace parley
