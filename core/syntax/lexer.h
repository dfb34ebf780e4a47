#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "diagnostics/diagnostic.h"
#include "source/dialect.h"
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
  // With no `diagnostics`, faults are only marked in the tokens. FreeST 2 and 3 can share their tokens.
  Tokens(const SourceFile& file, Diagnostics* diagnostics, Dialect dialect = Dialect::FreeST2);
  // Takes over the tokens of another file with the same text.
  Tokens(const SourceFile& file, Tokens&& others);

  const Token& operator[](uint32_t index) const { return tokens_[std::min(index, endIndex_)]; }
  TokenKind kind(uint32_t index) const { return (*this)[index].kind; }
  uint32_t endIndex() const { return endIndex_; }
  // The first token after a `{-` that is never closed, or endIndex().
  uint32_t commentedOutFrom() const { return commentedOutFrom_; }
  // The first token that starts at this offset or after it.
  uint32_t firstFrom(uint32_t offset) const;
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

  bool areFreeST5() const { return !layoutColumns_.empty(); }
  // For FreeST 5: the column as layout counts it, with tab stops 8 apart; and that of the first declaration.
  uint32_t layoutColumn(uint32_t index) const { return layoutColumns_[std::min(index, endIndex_)]; }
  uint32_t fileColumn() const { return fileColumn_; }
  void setFileColumn(uint32_t column);
  // Reads these whole lines as if they were indented by so much more.
  void shift(TokenRange lines, int columns);

 private:
  void measureColumns();

  const SourceFile& file_;
  std::vector<Token> tokens_;
  std::vector<uint32_t> layoutColumns_;
  uint32_t fileColumn_ = 1;
  uint32_t endIndex_ = 0;
  uint32_t commentedOutFrom_ = 0;
};

}  // namespace parley
