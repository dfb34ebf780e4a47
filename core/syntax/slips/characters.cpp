// What was meant by characters that make no token. Each of these reports an error.
#include <fmt/format.h>

#include <array>

#include "source/utf8.h"
#include "syntax/scanner.h"
#include "syntax/slips/lookalikes.h"
#include "syntax/spellings.h"

namespace parley {

using enum TokenKind;

namespace {

std::string describe(char32_t character) {
  std::string text;
  appendUtf8(text, character);
  std::string number = "U+";
  for (uint32_t rest = character; rest != 0 || number.size() < 6; rest /= 16)
    number.insert(2, 1, "0123456789ABCDEF"[rest % 16]);
  if (character < 0x20 || (character >= 0x7F && character <= 0xA0) || character == 0xAD) return number;
  return character < 0x80 ? fmt::format("`{}`", text) : fmt::format("`{}` ({})", text, number);
}

}  // namespace

// A character with which no token starts.
void Scanner::stray(char32_t value, size_t bytes) {
  const Lookalike* lookalike = lookalikeOf(value);
  if (lookalike != nullptr && lookalike->plain == "'") return badlyQuoted("'", Char);
  if (lookalike != nullptr && lookalike->plain == "\"") return badlyQuoted("\"", String);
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

// False if nothing closes it.
bool Scanner::slashStarComment() {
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

void Scanner::reportUnclosed(std::string_view quote, TokenKind kind) {
  Diagnostic& error =
      complain(Code::UnclosedString, spanOf(start_, index_),
               fmt::format("This {} is not closed on its line.", kind == String ? "string" : "character"));
  const size_t contentEnd =
      kind == Char ? index_ + (peek() == '\\' ? 1 + characterAt(index_ + 1).bytes : characterAt(index_).bytes)
                   : text_.find_last_not_of(" \t);,", endOfLine() - 1) + 1;
  if (contentEnd <= endOfLine()) {
    error.fix(fmt::format("Add the closing `{}`", quote),
              {{spanOf(contentEnd, contentEnd), std::string(quote)}});
  }
}

void Scanner::reportStray(char32_t value) {
  Diagnostic& error = complain(Code::UnexpectedCharacter, spanOf(start_, index_),
                               "The character " + describe(value) + " has no meaning in FreeST.");
  if (value == 0x1B) error.note("It starts a colour code, which was copied from a terminal.");
  if (value == '%') error.note("The remainder of a division is `mod a b`.");
  if (value == '#') error.fix("Start the comment with `--`", {{error.span, "--"}});
}

// Reads a symbol or comment mark of at least `shortest` characters, among them a lookalike.
bool Scanner::mendedSymbol(size_t shortest) {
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
bool Scanner::opensRemark() const {
  return !canEndPhrase(tokens_.back().kind) || (peek(1) >= 'A' && peek(1) <= 'Z') ||
         (start_ >= 2 && text_.substr(start_ - 2, 2) == "  ");
}

void Scanner::reportLookalike(const Lookalike& lookalike, const std::string& plain) {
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

void Scanner::offerToMendAll() {
  if (mends_.size() < 2 || firstLookalike_ >= diagnostics_->size()) return;
  Diagnostic& first = (*diagnostics_)[firstLookalike_];
  first.fix(fmt::format("Use plain characters in all {} places", mends_.size()), mends_);
}

void Scanner::reportLetter(char32_t letter) {
  if (isSilent() || !reportedWords_.insert(lexeme()).second) return;
  complain(Code::UnexpectedCharacter, spanOf(start_, index_), "A name cannot hold " + describe(letter) + ".")
      .note("Names are made of English and Greek letters, digits, `_` and `'`.");
}

void Scanner::badlyQuoted(std::string_view quote, TokenKind kind) {
  const CodePoint opening = characterAt(start_);
  index_ = start_ + opening.bytes;
  const Lookalike* typeset = lookalikeOf(opening.value);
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

}  // namespace parley
