#include "syntax/lexer.h"

#include <fmt/format.h>

#include <array>
#include <unordered_set>

#include "source/limits.h"
#include "source/utf8.h"
#include "syntax/spellings.h"

namespace parley {
namespace {

using enum TokenKind;

constexpr auto asciiWordBytes = [] {
  std::array<bool, 256> table{};
  for (char letter = 'a'; letter <= 'z'; ++letter) table[letter] = table[letter - 32] = true;
  for (char digit = '0'; digit <= '9'; ++digit) table[digit] = true;
  table['_'] = table['\''] = true;
  return table;
}();

bool isAsciiWordByte(char byte) { return asciiWordBytes[static_cast<uint8_t>(byte)]; }
bool isDigit(char byte) { return byte >= '0' && byte <= '9'; }
bool isAscii(char byte) { return static_cast<uint8_t>(byte) < 0x80; }

bool isGreekLetter(char32_t c) {
  return c >= 0x370 && c <= 0x3FF && c != U'λ' && c != U'Λ' && c != U'μ' && c != 0x37E;
}

// Letters that names cannot hold. They are read into the word all the same, so that it gets one error.
bool isOtherLetter(char32_t c) {
  return (c >= 0xC0 && c < 0x370 && lookalikeOf(c) == nullptr) || (c >= 0x400 && c < 0x2000) ||
         (c >= 0x2070 && c < 0x20A0) || (c >= 0x3040 && c < 0xD800);
}

bool isWideSpace(char32_t c) {
  return c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x205F || c == 0x3000;
}

bool isInvisible(char32_t c) { return (c >= 0x200B && c <= 0x200F) || c == 0x2060 || c == 0xFEFF; }

bool standsInWord(const Lookalike* lookalike) {
  return lookalike != nullptr && (lookalike->plain.empty() || isAsciiWordByte(lookalike->plain[0]));
}

class Lexer {
 public:
  Lexer(const SourceFile& file, Diagnostics* diagnostics, std::vector<Token>& tokens)
      : text_(file.text), base_(file.base), diagnostics_(diagnostics), tokens_(tokens) {}

  // Returns the index of the first token in an unclosed comment, or of End.
  size_t run() {
    tokens_.reserve(text_.size() / 3 + 1);
    while (index_ < text_.size()) step();
    start_ = index_;
    emit(End);
    offerToMendAll();
    return std::min(commentedOutFrom_, tokens_.size() - 1);
  }

 private:
  char peek(size_t ahead = 0) const { return index_ + ahead < text_.size() ? text_[index_ + ahead] : '\n'; }
  CodePoint characterAt(size_t index) const {
    if (index >= text_.size()) return {'\n', 0};
    const CodePoint next = readUtf8(text_, index);
    return next.bytes == 0 ? CodePoint{0xFFFD, 1} : next;
  }
  size_t endOfLine() const { return std::min(text_.find('\n', index_), text_.size()); }
  Span spanOf(size_t begin, size_t end) const {
    return {base_ + static_cast<uint32_t>(begin), base_ + static_cast<uint32_t>(end)};
  }
  std::string_view lexeme() const { return text_.substr(start_, index_ - start_); }

  void emit(TokenKind kind, bool isMended = false) {
    // Built in place: copying a token that was just written byte by byte stalls the processor.
    Token& token = tokens_.emplace_back();
    token.kind = kind;
    token.startsLine = startsLine_;
    token.inFirstColumn = start_ == lineStart_;
    token.isMended = isMended;
    token.span = spanOf(start_, index_);
    startsLine_ = false;
  }

  // Then messages need not be worded, which counts in a large file that is no program at all.
  bool isSilent() const { return diagnostics_ == nullptr || errors_ >= limits::syntaxErrors; }

  Diagnostic& complain(Code code, Span span, std::string message) {
    if (isSilent()) return unheard_ = {};
    ++errors_;
    return report(*diagnostics_, code, span, std::move(message));
  }

  void step() {
    start_ = index_;
    const char byte = text_[index_];
    if (byte == ' ' || byte == '\t' || byte == '\f' || byte == '\v' || byte == '\r') {
      ++index_;
    } else if (byte == '\n') {
      breakLine(1);
    } else if (byte == '\'') {
      character();
    } else if (isDigit(byte)) {
      if (byte != '1' || !symbol()) number();
    } else if (isAsciiWordByte(byte)) {
      word();
    } else if (byte == '"') {
      string();
    } else if (byte == '-' && peek(1) == '-') {
      index_ = endOfLine();
    } else if (byte == '{' && peek(1) == '-') {
      blockComment();
    } else if (byte == '/' && peek(1) == '*') {
      if (!slashStarComment()) symbol();
    } else if (!symbol()) {
      unusual();
    }
  }

  void breakLine(size_t bytes) {
    lineStart_ = index_ += bytes;
    startsLine_ = true;
  }

  bool symbol() {
    const Spelling spelling = symbolAtStartOf(text_.substr(index_));
    if (!isAscii(peek(1)) && isAscii(peek()) && spelling.text.size() <= 1 && mendedSymbol(2)) return true;
    if (spelling.kind == Invalid) return false;
    index_ += spelling.text.size();
    emit(spelling.kind);
    return true;
  }

  void blockComment() {
    const size_t close =
        commentedOutFrom_ == SIZE_MAX ? text_.find("-}", index_ + 2) : std::string_view::npos;
    index_ = (close == std::string_view::npos ? index_ : close) + 2;
    if (close != std::string_view::npos) {
      startsLine_ = startsLine_ || lexeme().find('\n') != std::string_view::npos;
      return;
    }
    complain(Code::UnclosedComment, spanOf(start_, index_), "This comment is never closed.")
        .note("A comment that opens with `{-` runs to the next `-}`.")
        .fix("Close it at the end of the line", {{spanOf(endOfLine(), endOfLine()), " -}"}});
    emit(Invalid);
    // The rest is still read, in silence, for the names that it declares.
    commentedOutFrom_ = std::min(commentedOutFrom_, tokens_.size());
    errors_ = limits::syntaxErrors;
  }

  // False if nothing closes it.
  bool slashStarComment() {
    if (!lastStarSlash_) lastStarSlash_ = text_.rfind("*/");
    if (*lastStarSlash_ == std::string_view::npos || *lastStarSlash_ < index_ + 2) return false;
    index_ = text_.find("*/", index_ + 2) + 2;
    startsLine_ = startsLine_ || lexeme().find('\n') != std::string_view::npos;
    const Span opener = spanOf(start_, start_ + 2);
    Diagnostic& error =
        complain(Code::ForeignSyntax, opener, "A comment starts with `--`, or stands between `{-` and `-}`.");
    if (lexeme().find("-}") == std::string_view::npos)
      error.fix("Write `{-` and `-}`", {{opener, "{-"}, {spanOf(index_ - 2, index_), "-}"}});
    return true;
  }

  void skipDigits() {
    while (isDigit(peek()) || (peek() == '_' && isDigit(peek(1)))) ++index_;
  }

  void number() {
    if (peek() == '0' && (peek(1) == 'x' || peek(1) == 'o' || peek(1) == 'b') && isAsciiWordByte(peek(2))) {
      while (isAsciiWordByte(peek())) ++index_;
      return emit(Int);
    }
    skipDigits();
    const size_t wholeEnd = index_;
    if (peek() == '.' && isDigit(peek(1))) {
      ++index_;
      skipDigits();
    }
    const size_t sign = peek(1) == '-' || peek(1) == '+' ? 1 : 0;
    if ((peek() == 'e' || peek() == 'E') && isDigit(peek(1 + sign))) {
      index_ += 1 + sign;
      skipDigits();
    }
    emit(index_ == wholeEnd ? Int : Float);
  }

  void word() {
    size_t end = index_;
    while (end < text_.size() && isAsciiWordByte(text_[end])) ++end;
    index_ = end;
    if (!isAscii(peek())) return unusualWord();
    emitWord(lexeme(), false);
  }

  void emitWord(std::string_view plain, bool isMended) {
    if (!plain.empty()) emit(plain[0] >= 'A' && plain[0] <= 'Z' ? Upper : keywordKind(plain), isMended);
  }

  void unusualWord() {
    const Lookalike* typeset = nullptr;
    char32_t otherLetter = 0;
    for (;;) {
      const auto [value, bytes] = characterAt(index_);
      if (const Lookalike* lookalike = lookalikeOf(value); standsInWord(lookalike)) {
        typeset = lookalike;
      } else if (isOtherLetter(value)) {
        otherLetter = value;
      } else if (value < 0x80 ? !isAsciiWordByte(peek()) : !isGreekLetter(value)) {
        break;
      }
      index_ += bytes;
    }
    const std::string plain = withoutLookalikes(lexeme());
    if (typeset != nullptr) {
      reportLookalike(*typeset, plain);
    } else if (otherLetter != 0 && !isSilent() && reportedWords_.insert(lexeme()).second) {
      complain(Code::UnexpectedCharacter, spanOf(start_, index_),
               "A name cannot hold " + describe(otherLetter) + ".")
          .note("Names are made of English and Greek letters, digits, `_` and `'`.");
    }
    emitWord(plain, typeset != nullptr || otherLetter != 0);
  }

  // Moves past the quote that closes a literal on this line, if there is one. A backslash before white space
  // opens a gap, which may span lines.
  bool skipToQuote(std::string_view quote, bool acceptLookalike) {
    for (size_t index = index_; index < text_.size() && text_[index] != '\n';) {
      const auto [value, bytes] = characterAt(index);
      index += bytes;
      if (value == '\\' && index < text_.size()) {
        const size_t gapEnd = std::min(text_.find_first_not_of(" \t\n", index), text_.size() - 1);
        const bool isControlBackslash = text_.substr(index, 2) == "^\\";
        index = text_[gapEnd] == '\\' ? gapEnd + 1
                                      : index + (isControlBackslash     ? 2
                                                 : text_[index] == '\n' ? 0
                                                                        : characterAt(index).bytes);
        continue;
      }
      const Lookalike* lookalike = acceptLookalike ? lookalikeOf(value) : nullptr;
      if (value == static_cast<char32_t>(quote[0]) || (lookalike != nullptr && lookalike->plain == quote)) {
        closingQuote_ = index - bytes;
        index_ = index;
        return true;
      }
    }
    return false;
  }

  void string() { quoted("\"", String); }
  void character() { quoted("'", Char); }

  void quoted(std::string_view quote, TokenKind kind) {
    const CodePoint opening = characterAt(start_);
    index_ = start_ + opening.bytes;
    const Lookalike* typeset = lookalikeOf(opening.value);
    if (typeset == nullptr && skipToQuote(quote, false)) return emit(kind);
    if (skipToQuote(quote, true)) {
      const std::string_view inner =
          text_.substr(start_ + opening.bytes, closingQuote_ - start_ - opening.bytes);
      if (typeset == nullptr) typeset = lookalikeOf(characterAt(closingQuote_).value);
      reportLookalike(*typeset, fmt::format("{0}{1}{0}", quote, inner));
      return emit(kind, true);
    }
    if (!isSilent()) reportUnclosed(quote, kind);
    index_ = endOfLine();
    emit(Invalid);
  }

  void reportUnclosed(std::string_view quote, TokenKind kind) {
    Diagnostic& error =
        complain(Code::UnclosedString, spanOf(start_, index_),
                 fmt::format("This {} is not closed on its line.", kind == String ? "string" : "character"));
    const size_t contentEnd = kind == Char ? index_ + (peek() == '\\' ? 1 + characterAt(index_ + 1).bytes
                                                                      : characterAt(index_).bytes)
                                           : text_.find_last_not_of(" \t);,", endOfLine() - 1) + 1;
    if (contentEnd <= endOfLine()) {
      error.fix(fmt::format("Add the closing `{}`", quote),
                {{spanOf(contentEnd, contentEnd), std::string(quote)}});
    }
  }

  void unusual() {
    const auto [value, bytes] = characterAt(index_);
    const Lookalike* lookalike = lookalikeOf(value);
    if (value == 0x85 || value == 0x2028 || value == 0x2029) return breakLine(bytes);
    const bool isDosEndMark =
        value == 0x1A && text_.find_first_not_of("\x1A\n", index_) == std::string_view::npos;
    if (isWideSpace(value) || isInvisible(value) || isDosEndMark) {
      if (isInvisible(value) && lineStart_ == index_) lineStart_ += bytes;
      index_ += bytes;
      if (isDosEndMark) index_ = text_.size();
      return;
    }
    if (lookalike != nullptr && lookalike->plain == "'") return character();
    if (lookalike != nullptr && lookalike->plain == "\"") return string();
    if (isGreekLetter(value) || isOtherLetter(value) || standsInWord(lookalike)) return unusualWord();
    // A listing set in columns comes out of a PDF with a space inside its arrows.
    if (lookalike != nullptr && lookalike->plain == "-" && text_.substr(index_ + bytes, 2) == " >") {
      index_ += bytes + 2;
      reportLookalike(*lookalike, "->");
      return emit(Arrow, true);
    }
    if (lookalike != nullptr && mendedSymbol(1)) return;
    while (characterAt(index_).value == value) index_ += characterAt(index_).bytes;
    if (!isSilent()) reportStray(value);
    if (value == '#') index_ = endOfLine();
    emit(Invalid);
  }

  void reportStray(char32_t value) {
    Diagnostic& error = complain(Code::UnexpectedCharacter, spanOf(start_, index_),
                                 "The character " + describe(value) + " has no meaning in FreeST.");
    if (value == 0x1B) error.note("It starts a colour code, which was copied from a terminal.");
    if (value == '%') error.note("The remainder of a division is `mod a b`.");
    if (value == '#') error.fix("Start the comment with `--`", {{error.span, "--"}});
  }

  // Reads a symbol or comment mark of at least `shortest` characters, among them a lookalike.
  bool mendedSymbol(size_t shortest) {
    std::array<size_t, 4> ends{index_};
    for (size_t i = 1; i < ends.size(); ++i) ends[i] = ends[i - 1] + characterAt(ends[i - 1]).bytes;
    for (size_t count = ends.size() - 1; count >= shortest; --count) {
      const std::string_view written = text_.substr(index_, ends[count] - index_);
      const std::string plain = withoutLookalikes(written);
      const Spelling spelling = symbolAtStartOf(plain);
      if (plain == written || (plain != "--" && spelling.text != plain) || plain.empty()) continue;
      const Lookalike* lookalike = nullptr;
      for (size_t i = 0; lookalike == nullptr; ++i) lookalike = lookalikeOf(characterAt(ends[i]).value);
      index_ = ends[count];
      // Typesetting turns the `--` of a comment into one long dash.
      const bool isLongDash = written == "—" || (written == "–" && (startsLine_ || opensRemark()));
      const bool isComment = plain == "--" || (isLongDash && (peek() == ' ' || start_ == lineStart_));
      reportLookalike(*lookalike, isComment ? "--" : plain);
      if (isComment) {
        index_ = endOfLine();
      } else {
        emit(spelling.kind, true);
      }
      return true;
    }
    return false;
  }

  // Whether the dash just read is set off from the code or followed by prose, rather than by an operand.
  bool opensRemark() const {
    return !canEndPhrase(tokens_.back().kind) || (peek(1) >= 'A' && peek(1) <= 'Z') ||
           (start_ >= 2 && text_.substr(start_ - 2, 2) == "  ");
  }

  static std::string describe(char32_t character) {
    std::string text;
    appendUtf8(text, character);
    const std::string number = fmt::format("U+{:04X}", static_cast<uint32_t>(character));
    if (character < 0x20 || (character >= 0x7F && character <= 0xA0) || character == 0xAD) return number;
    return character < 0x80 ? fmt::format("`{}`", text) : fmt::format("`{}` ({})", text, number);
  }

  void reportLookalike(const Lookalike& lookalike, const std::string& plain) {
    if (diagnostics_ == nullptr) return;
    if (mends_.empty()) firstLookalike_ = diagnostics_->size();
    mends_.push_back({spanOf(start_, index_), plain});
    if (isSilent()) return;
    complain(
        Code::TypographicCharacter, mends_.back().span,
        fmt::format("The {} {} is typeset text, not FreeST.", lookalike.name, describe(lookalike.character)))
        .note("Slides, PDF files and word processors put in such characters.")
        .fix(plain.size() <= 40 ? fmt::format("Write `{}`", plain) : "Use plain characters", {mends_.back()});
  }

  void offerToMendAll() {
    if (mends_.size() < 2 || firstLookalike_ >= diagnostics_->size()) return;
    Diagnostic& first = (*diagnostics_)[firstLookalike_];
    first.fix(fmt::format("Use plain characters in all {} places", mends_.size()), mends_);
  }

  std::string_view text_;
  uint32_t base_;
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

}  // namespace

Tokens::Tokens(const SourceFile& file, Diagnostics* diagnostics) : file_(file) {
  commentedOutFrom_ = static_cast<uint32_t>(Lexer(file, diagnostics, tokens_).run());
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

}  // namespace parley
