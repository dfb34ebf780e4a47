// What the shape of a broken declaration says about where it ends, and about the mistake in it.
#pragma once

#include <optional>
#include <vector>

#include "syntax/lexer.h"

namespace parley {

struct DeclarationExtent {
  uint32_t end = 0;
  // Tokens in the first column that can only be meant to continue the declaration.
  std::vector<uint32_t> unindented;
};

DeclarationExtent extentOfDeclaration(const Tokens& tokens, uint32_t begin);

// Whether the text that starts at this token reads like a declaration, within `reach` tokens.
bool looksLikeDeclaration(const Tokens& tokens, uint32_t begin, uint32_t reach = UINT32_MAX);

// The first token of the line that holds `index`, but none before `earliest`.
uint32_t startOfLine(const Tokens& tokens, uint32_t index, uint32_t earliest);

// The token together with the spaces that part it from the one before.
Span withSpaceBefore(const Tokens& tokens, uint32_t index);

// How many more tokens of the first kind than of the second the range holds.
int surplusOf(const Tokens& tokens, TokenRange range, TokenKind kind, TokenKind partner);

// An opening bracket before `before` that nothing in the range closes.
std::optional<uint32_t> unclosedBracket(const Tokens& tokens, TokenRange range, uint32_t before);

// The token after which the bracket at `opener` was most likely meant to close, given that parsing stopped at
// `stop`.
uint32_t likelyLastInside(const Tokens& tokens, uint32_t opener, uint32_t stop);

// The first token after `keyword` and before `stop` that starts a line no further in than `keyword` and
// outside its brackets.
std::optional<uint32_t> nextLineAtLevelOf(const Tokens& tokens, uint32_t keyword, uint32_t stop);

}  // namespace parley
