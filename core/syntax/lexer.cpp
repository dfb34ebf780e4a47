#include "syntax/lexer.h"

#include <algorithm>

#include "syntax/scanner.h"

namespace parley {

Tokens::Tokens(const SourceFile& file, Diagnostics* diagnostics, Dialect dialect) : file_(file) {
  commentedOutFrom_ =
      static_cast<uint32_t>(Scanner(file, dialect == Dialect::FreeST5, diagnostics, tokens_).run());
  endIndex_ = static_cast<uint32_t>(tokens_.size() - 1);
  if (dialect == Dialect::FreeST5) measureColumns();
}

Tokens::Tokens(const SourceFile& file, Tokens&& others)
    : file_(file),
      tokens_(std::move(others.tokens_)),
      layoutColumns_(std::move(others.layoutColumns_)),
      fileColumn_(others.fileColumn_),
      endIndex_(others.endIndex_),
      commentedOutFrom_(others.commentedOutFrom_) {
  const uint32_t shift = file.base - others.file_.base;
  for (Token& token : tokens_) token.span = {token.span.begin + shift, token.span.end + shift};
}

bool Tokens::hasFault() const {
  return std::any_of(tokens_.begin(), tokens_.end(),
                     [](const Token& token) { return token.kind == TokenKind::Invalid || token.isMended; });
}

void Tokens::measureColumns() {
  layoutColumns_.reserve(tokens_.size());
  uint32_t column = 1;
  const char* at = file_.text.data();
  for (const Token& token : tokens_) {
    for (const char* start = text(token.span).data(); at < start; ++at) {
      if (static_cast<signed char>(*at) >= ' ') {
        ++column;
      } else {
        column = *at == '\n'   ? 1
                 : *at == '\t' ? (column + 7) / 8 * 8 + 1
                               : column + (isContinuationByte(*at) ? 0 : 1);
      }
    }
    // The scanner knows the first column also after unusual line ends and invisible characters.
    if (token.inFirstColumn) column = 1;
    layoutColumns_.push_back(column);
  }
  uint32_t first = 0;
  while (kind(first) == TokenKind::Include) ++first;
  setFileColumn(layoutColumn(first));
}

void Tokens::setFileColumn(uint32_t column) {
  fileColumn_ = column;
  shift({0, endIndex_}, 0);
}

void Tokens::shift(TokenRange lines, int columns) {
  for (uint32_t index = lines.begin; index < lines.end; ++index) {
    Token& token = tokens_[index];
    layoutColumns_[index] += static_cast<uint32_t>(columns);
    token.inFirstColumn =
        token.kind == TokenKind::Include || (token.startsLine && layoutColumns_[index] <= fileColumn_);
  }
}

uint32_t Tokens::firstFrom(uint32_t offset) const {
  const auto isBefore = [&](const Token& token) { return token.span.begin < offset; };
  return static_cast<uint32_t>(std::partition_point(tokens_.begin(), tokens_.end() - 1, isBefore) -
                               tokens_.begin());
}

}  // namespace parley
