#include "syntax/lexer.h"

#include <algorithm>

#include "syntax/scanner.h"

namespace parley {

Tokens::Tokens(const SourceFile& file, Diagnostics* diagnostics) : file_(file) {
  commentedOutFrom_ = static_cast<uint32_t>(Scanner(file, diagnostics, tokens_).run());
  endIndex_ = static_cast<uint32_t>(tokens_.size() - 1);
}

Tokens::Tokens(const SourceFile& file, Tokens&& others)
    : file_(file),
      tokens_(std::move(others.tokens_)),
      endIndex_(others.endIndex_),
      commentedOutFrom_(others.commentedOutFrom_) {
  const uint32_t shift = file.base - others.file_.base;
  for (Token& token : tokens_) token.span = {token.span.begin + shift, token.span.end + shift};
}

bool Tokens::hasFault() const {
  return std::any_of(tokens_.begin(), tokens_.end(),
                     [](const Token& token) { return token.kind == TokenKind::Invalid || token.isMended; });
}

}  // namespace parley
