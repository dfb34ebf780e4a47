// Cuts a text into tokens. Only lexer.cpp uses it.
#pragma once

#include <optional>
#include <unordered_set>
#include <vector>

#include "source/limits.h"
#include "source/utf8.h"
#include "syntax/lexer.h"

namespace parley {

struct Lookalike;

class Scanner {
 public:
  Scanner(const SourceFile& file, bool isFreeST5, Diagnostics* diagnostics, std::vector<Token>& tokens)
      : text_(file.text),
        base_(file.base),
        isFreeST5_(isFreeST5),
        diagnostics_(diagnostics),
        tokens_(tokens) {}

  size_t run();

 private:
  char peek(size_t ahead = 0) const { return index_ + ahead < text_.size() ? text_[index_ + ahead] : '\n'; }
  CodePoint characterAt(size_t index) const;
  size_t endOfLine() const { return std::min(text_.find('\n', index_), text_.size()); }
  Span spanOf(size_t begin, size_t end) const {
    return {base_ + static_cast<uint32_t>(begin), base_ + static_cast<uint32_t>(end)};
  }
  std::string_view lexeme() const { return text_.substr(start_, index_ - start_); }

  // Then messages need not be worded, which counts in a large file that is no program at all.
  bool isSilent() const { return diagnostics_ == nullptr || errors_ >= limits::syntaxErrors; }

  void breakLine(size_t bytes) {
    lineStart_ = index_ += bytes;
    startsLine_ = true;
  }
  void emit(TokenKind kind, bool isMended = false);
  Diagnostic& complain(Code code, Span span, std::string message);

  // scanner.cpp
  void step();
  bool symbol();
  bool freest5Token();
  size_t endOfComment() const;
  void blockComment();
  void multilineString();
  void passOverTheRest();
  void skipDigits();
  void number();
  void word();
  void emitWord(std::string_view plain, bool isMended);
  void unusualWord();
  bool skipToQuote(std::string_view quote, bool acceptLookalike);
  void quoted(std::string_view quote, TokenKind kind);
  void unusual();

  // slips/characters.cpp
  void stray(char32_t value, size_t bytes);
  void badlyQuoted(std::string_view quote, TokenKind kind);
  bool slashStarComment();
  bool mendedSymbol(size_t shortest);
  bool opensRemark() const;
  void reportUnclosed(std::string_view quote, TokenKind kind);
  void reportStray(char32_t value);
  void reportLetter(char32_t letter);
  void reportLookalike(const Lookalike& lookalike, const std::string& plain);
  void offerToMendAll();

  std::string_view text_;
  uint32_t base_;
  bool isFreeST5_;
  Diagnostics* diagnostics_;
  std::vector<Token>& tokens_;
  size_t index_ = 0;
  size_t start_ = 0;  // of the token being read
  size_t lineStart_ = 0;
  size_t closingQuote_ = 0;
  std::optional<size_t> lastStarSlash_;  // looked for once, so that many unclosed `/*` stay quick
  bool startsLine_ = true;
  size_t commentedOutFrom_ = SIZE_MAX;
  uint32_t errors_ = 0;
  Diagnostic unheard_{};
  std::vector<Edit> mends_;
  size_t firstLookalike_ = 0;
  std::unordered_set<std::string_view> reportedWords_;
};

}  // namespace parley
