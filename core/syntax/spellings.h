// How keywords and symbols are written.
#pragma once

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
TokenKind freest5KeywordKind(std::string_view word);
// In ASCII. Empty for names and literals.
std::string_view spellingOf(TokenKind kind);

}  // namespace parley
