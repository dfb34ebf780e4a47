#include "syntax/scanner.h"

#include <fmt/format.h>

#include <array>

#include "source/limits.h"
#include "source/utf8.h"
#include "syntax/slips/lookalikes.h"
#include "syntax/spellings.h"

namespace parley {

using enum TokenKind;

namespace {

constexpr auto asciiWordBytes = [] {
  std::array<bool, 256> table{};
  for (char letter = 'a'; letter <= 'z'; ++letter) table[letter] = table[letter - 32] = true;
  for (char digit = '0'; digit <= '9'; ++digit) table[digit] = true;
  table['_'] = table['\''] = true;
  return table;
}();

bool isAsciiWordByte(char byte) { return asciiWordBytes[static_cast<uint8_t>(byte)]; }
bool startsWord(char byte) { return byte >= 'A' && isAsciiWordByte(byte); }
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

}  // namespace

// Returns the index of the first token in an unclosed comment, or of End.
size_t Scanner::run() {
  tokens_.reserve(text_.size() / 3 + 1);
  while (index_ < text_.size()) {
    if (text_[index_] == ' ') {
      ++index_;
    } else {
      step();
    }
  }
  start_ = index_;
  emit(End);
  offerToMendAll();
  return std::min(commentedOutFrom_, tokens_.size() - 1);
}

CodePoint Scanner::characterAt(size_t index) const {
  if (index >= text_.size()) return {'\n', 0};
  const CodePoint next = readUtf8(text_, index);
  return next.bytes == 0 ? CodePoint{0xFFFD, 1} : next;
}

void Scanner::emit(TokenKind kind, bool isMended) {
  // Built in place: copying a token that was just written byte by byte stalls the processor.
  Token& token = tokens_.emplace_back();
  token.kind = kind;
  token.startsLine = startsLine_;
  token.inFirstColumn = start_ == lineStart_;
  token.isMended = isMended;
  token.span = spanOf(start_, index_);
  startsLine_ = false;
}

Diagnostic& Scanner::complain(Code code, Span span, std::string message) {
  if (isSilent()) return unheard_ = {};
  ++errors_;
  return report(*diagnostics_, code, span, std::move(message));
}

void Scanner::step() {
  start_ = index_;
  const char byte = text_[index_];
  if (startsWord(byte)) {
    word();
  } else if (byte == '\t' || byte == '\f' || byte == '\v' || byte == '\r') {
    ++index_;
  } else if (byte == '\n') {
    breakLine(1);
  } else if (isFreeST5_ && freest5Token()) {
    return;
  } else if (byte == '\'') {
    quoted("'", Char);
  } else if (isDigit(byte)) {
    if (byte != '1' || !symbol()) number();
  } else if (byte == '"') {
    quoted("\"", String);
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

bool Scanner::symbol() {
  const Spelling spelling = symbolAtStartOf(text_.substr(index_));
  if (!isAscii(peek(1)) && isAscii(peek()) && spelling.text.size() <= 1 && mendedSymbol(2)) return true;
  if (spelling.kind == Invalid) return false;
  index_ += spelling.text.size();
  emit(spelling.kind);
  return true;
}

// Reads what FreeST 5 cuts differently from the other dialects.
bool Scanner::freest5Token() {
  const auto take = [&](TokenKind kind, size_t bytes) { return index_ += bytes, emit(kind), true; };
  const std::string_view rest = text_.substr(index_);
  switch (rest[0]) {
    case '1':
      return (peek(1) == '-' || !isAscii(peek(1))) && take(Int, 1);
    case '*':
      return (peek(1) == '-' || !isAscii(peek(1))) && take(Star, 1);
    case '#':
      return !startsLine_ || peek(1) != ' ' ? take(Hash, 1) : false;
    case ']':
      return peek(1) == '\'' && take(CloseSquare, 2);
    case ':':
    case '+': {
      const bool opensCharacter = peek(3) != ' ' && (peek(4) == '\'' || (peek(3) == '\\' && peek(5) == '\''));
      return peek(1) == rest[0] && peek(2) == '\'' && !opensCharacter &&
             take(rest[0] == ':' ? Cons : Append, 3);
    }
    case '"':
      return rest.starts_with(R"(""")") && commentedOutFrom_ == SIZE_MAX && (multilineString(), true);
    case '{': {
      if (!startsLine_ || !rest.starts_with("{-#") || commentedOutFrom_ != SIZE_MAX) return false;
      if (!rest.substr(std::min(rest.find_first_not_of(" \t", 3), rest.size())).starts_with("INCLUDE"))
        return false;
      const size_t close = rest.substr(0, endOfLine() - index_).find("-}");
      return close != std::string_view::npos && take(Include, close + 2);
    }
    default:
      return false;
  }
}

void Scanner::multilineString() {
  for (index_ += 3; index_ < text_.size(); ++index_) {
    if (text_.substr(index_, 3) == R"(""")") {
      index_ += 3;
      return emit(String);
    }
    if (peek() != '\\') continue;
    const size_t gapEnd = std::min(text_.find_first_not_of(" \t\n", index_ + 1), text_.size() - 1);
    index_ = text_[gapEnd] == '\\' && gapEnd > index_ ? gapEnd : index_ + 1;
  }
  complain(Code::UnclosedString, spanOf(start_, start_ + 3), R"(This string has no closing `"""`.)");
  index_ = start_ + 3;
  passOverTheRest();
}

// Where the `-}` of the comment at the cursor stands. Comments nest in FreeST 5 only.
size_t Scanner::endOfComment() const {
  if (!isFreeST5_) return text_.find("-}", index_ + 2);
  for (size_t index = index_ + 2, depth = 1; index + 1 < text_.size(); ++index) {
    if (text_[index] == '{' && text_[index + 1] == '-') {
      ++depth;
      ++index;
    } else if (text_[index] == '-' && text_[index + 1] == '}') {
      if (--depth == 0) return index;
      ++index;
    }
  }
  return std::string_view::npos;
}

// After an opening that nothing closes, the rest is still read, in silence, for the names that it declares.
void Scanner::passOverTheRest() {
  emit(Invalid);
  commentedOutFrom_ = std::min(commentedOutFrom_, tokens_.size());
  errors_ = limits::syntaxErrors;
}

void Scanner::blockComment() {
  const size_t close = commentedOutFrom_ == SIZE_MAX ? endOfComment() : std::string_view::npos;
  index_ = (close == std::string_view::npos ? index_ : close) + 2;
  if (close != std::string_view::npos) {
    startsLine_ = startsLine_ || lexeme().find('\n') != std::string_view::npos;
    return;
  }
  complain(Code::UnclosedComment, spanOf(start_, index_), "This comment is never closed.")
      .note(isFreeST5_ ? "Comments nest, so each `{-` needs a `-}` of its own."
                       : "A comment that opens with `{-` runs to the next `-}`.")
      .fix("Close it at the end of the line", {{spanOf(endOfLine(), endOfLine()), " -}"}});
  passOverTheRest();
}

void Scanner::skipDigits() {
  while (isDigit(peek()) || (peek() == '_' && isDigit(peek(1)))) ++index_;
}

void Scanner::number() {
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

void Scanner::word() {
  size_t end = index_;
  while (end < text_.size() && isAsciiWordByte(text_[end])) ++end;
  index_ = end;
  if (!isAscii(peek())) return unusualWord();
  emitWord(lexeme(), false);
}

void Scanner::emitWord(std::string_view plain, bool isMended) {
  if (!plain.empty())
    emit(plain[0] >= 'A' && plain[0] <= 'Z' ? Upper
         : isFreeST5_                       ? freest5KeywordKind(plain)
                                            : keywordKind(plain),
         isMended);
}

void Scanner::unusualWord() {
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
  } else if (otherLetter != 0) {
    reportLetter(otherLetter);
  }
  emitWord(plain, typeset != nullptr || otherLetter != 0);
}

// Moves past the quote that closes a literal on this line, if there is one. A backslash before white space
// opens a gap, which may span lines.
bool Scanner::skipToQuote(std::string_view quote, bool acceptLookalike) {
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

void Scanner::quoted(std::string_view quote, TokenKind kind) {
  ++index_;
  if (skipToQuote(quote, false)) return emit(kind);
  badlyQuoted(quote, kind);
}

void Scanner::unusual() {
  const auto [value, bytes] = characterAt(index_);
  if (value == 0x85 || value == 0x2028 || value == 0x2029) return breakLine(bytes);
  const bool isDosEndMark =
      value == 0x1A && text_.find_first_not_of("\x1A\n", index_) == std::string_view::npos;
  if (isWideSpace(value) || isInvisible(value) || isDosEndMark) {
    if (isInvisible(value) && lineStart_ == index_) lineStart_ += bytes;
    index_ += bytes;
    if (isDosEndMark) index_ = text_.size();
    return;
  }
  const Lookalike* lookalike = lookalikeOf(value);
  if (lookalike != nullptr && lookalike->plain == "'") return stray(value, bytes);
  if (isGreekLetter(value) || isOtherLetter(value) || standsInWord(lookalike)) return unusualWord();
  stray(value, bytes);
}

}  // namespace parley
