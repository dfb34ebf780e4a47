#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "diagnostics/diagnostic.h"
#include "source/sources.h"
#include "syntax/token.h"

namespace parley {

struct TokenRange {
  uint32_t begin = 0;
  uint32_t end = 0;
};

// A file as tokens. The last is End, which also answers for every index past it.
class Tokens {
 public:
  // With no `diagnostics`, faults are only marked in the tokens.
  Tokens(const SourceFile& file, Diagnostics* diagnostics);
  // Takes over the tokens of another file with the same text.
  Tokens(const SourceFile& file, Tokens&& others);

  const Token& operator[](uint32_t index) const { return tokens_[std::min(index, endIndex_)]; }
  TokenKind kind(uint32_t index) const { return (*this)[index].kind; }
  uint32_t endIndex() const { return endIndex_; }
  // The first token after a `{-` that is never closed, or endIndex().
  uint32_t commentedOutFrom() const { return commentedOutFrom_; }
  // Whether some token is Invalid or mended, and so has had its error.
  bool hasFault() const;

  std::string_view text(Span span) const {
    return {file_.text.data() + (span.begin - file_.base), span.end - span.begin};
  }
  std::string_view text(uint32_t index) const { return text((*this)[index].span); }
  bool isWord(uint32_t index, std::string_view word) const {
    return kind(index) == TokenKind::Lower && text(index) == word;
  }
  // Whether the next token follows without a space.
  bool touchesNext(uint32_t index) const { return (*this)[index].span.end == (*this)[index + 1].span.begin; }
  // `-o`, which in an expression is a subtraction.
  bool spellsLollipop(uint32_t index) const {
    return kind(index) == TokenKind::Minus && touchesNext(index) && isWord(index + 1, "o");
  }
  // `1S`, `*T` and their like.
  bool spellsFreeST3Kind(uint32_t index) const {
    return (kind(index) == TokenKind::Star || text(index) == "1") && touchesNext(index) &&
           kind(index + 1) == TokenKind::Upper;
  }
  uint32_t column(uint32_t index) const { return file_.position((*this)[index].span.begin).column; }
  const SourceFile& file() const { return file_; }

 private:
  const SourceFile& file_;
  std::vector<Token> tokens_;
  uint32_t endIndex_ = 0;
  uint32_t commentedOutFrom_ = 0;
};

}  // namespace parley
