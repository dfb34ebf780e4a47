#include "syntax/detect.h"

#include <algorithm>
#include <unordered_set>

#include "syntax/word_table.h"

namespace parley {
namespace {

using enum TokenKind;
using WordSet = std::unordered_set<std::string_view>;

enum Hint : uint8_t { Name2, Name3, Kind2, LetterO, New, Header };

struct HintWord {
  std::string_view text;
  Hint hint;
};

// Of FreeST 3's names, those that nobody is likely to use as a variable without binding it. The rest leave
// the choice to the checker.
constexpr HintWord hintWords[] = {{"Close", Name3},
                                  {"Diverge", Name3},
                                  {"Float", Name3},
                                  {"InStream", Name3},
                                  {"InStreamProvider", Name3},
                                  {"ML", Kind2},
                                  {"MU", Kind2},
                                  {"OutStream", Name3},
                                  {"OutStreamProvider", Name3},
                                  {"SL", Kind2},
                                  {"SU", Kind2},
                                  {"TL", Kind2},
                                  {"TU", Kind2},
                                  {"Wait", Name3},
                                  {"accept", Name3},
                                  {"close", Name3},
                                  {"forkWith", Name3},
                                  {"getChar", Name3},
                                  {"getLine", Name3},
                                  {"import", Header},
                                  {"module", Header},
                                  {"new", New},
                                  {"o", LetterO},
                                  {"parallel", Name3},
                                  {"print", Name3},
                                  {"printBool", Name2},
                                  {"printBoolLn", Name2},
                                  {"printChar", Name2},
                                  {"printCharLn", Name2},
                                  {"printInt", Name2},
                                  {"printIntLn", Name2},
                                  {"printString", Name2},
                                  {"printStringLn", Name2},
                                  {"printUnit", Name2},
                                  {"printUnitLn", Name2},
                                  {"putChar", Name3},
                                  {"putStr", Name3},
                                  {"putStrLn", Name3},
                                  {"readInt", Name3},
                                  {"receiveAndClose", Name3},
                                  {"receiveAndWait", Name3},
                                  {"receive_", Name3},
                                  {"runServer", Name3},
                                  {"sendAndClose", Name3},
                                  {"sendAndWait", Name3},
                                  {"send_", Name3},
                                  {"show", Name3},
                                  {"sink", Name3},
                                  {"stderr", Name3},
                                  {"stdin", Name3},
                                  {"stdout", Name3},
                                  {"undefined", Name3},
                                  {"wait", Name3}};
constexpr WordTable<HintWord> hints(hintWords);

// Whether the name at `index` is being declared, bound or used as a label, which makes it the program's own.
bool introducesName(const Tokens& tokens, uint32_t index) {
  const TokenKind before = index > 0 ? tokens.kind(index - 1) : End;
  if (tokens.kind(index) == Upper) {
    return before == Type || before == Data || before == Select || tokens.kind(index + 1) == Colon;
  }
  uint32_t next = index + 1;
  for (const uint32_t bound = index + 32; next < bound && !tokens[next].startsLine; ++next) {
    const TokenKind kind = tokens.kind(next);
    if (kind != Lower && kind != Wildcard && kind != Comma && kind != CloseRound) break;
  }
  const TokenKind after = tokens.kind(next);
  return tokens[index].inFirstColumn || after == Equals || after == Colon || after == Arrow;
}

class DialectVote {
 public:
  explicit DialectVote(const Tokens& tokens) : tokens_(tokens) {}

  std::optional<Dialect> run() {
    for (uint32_t index = 0; index < tokens_.commentedOutFrom(); ++index) count(index);
    if (!usesO_) spellings2_ += lollipops_;
    // A spelling outweighs any number of names, which a program may define in ways that are not seen here.
    const auto score2 = std::pair(spellings2_, foreignNames(names2_));
    const bool hasPatterns = patterns_ > 0 && score2.second == 0;
    const auto score3 = std::pair(spellings3_, foreignNames(names3_) + (hasPatterns ? 1 : 0));
    if (spellings2_ + spellings3_ > 0 && spellings2_ != spellings3_) {
      return score2 > score3 ? Dialect::FreeST2 : Dialect::FreeST3;
    }
    if (score2 == score3) return spellings2_ > 0 ? std::optional(Dialect::FreeST3) : std::nullopt;
    return score2 > score3 ? Dialect::FreeST2 : Dialect::FreeST3;
  }

 private:
  size_t foreignNames(const WordSet& names) const {
    return std::count_if(names.begin(), names.end(),
                         [&](std::string_view name) { return ownNames_.count(name) == 0; });
  }

  void count(uint32_t index) {
    const Token& token = tokens_[index];
    const TokenKind kind = token.kind;
    if (token.inFirstColumn) declaration_ = kind == Lower ? Head : kind == Data ? DataType : Other;
    hasConstructor_ = declaration_ == Head && (kind == Upper || (hasConstructor_ && !token.inFirstColumn));
    if (kind == Lower || kind == Upper) {
      if (const HintWord* word = hints.find(tokens_.text(token.span))) countWord(index, *word);
    } else if (declaration_ == Head && (kind == Equals || kind == Colon || kind == Cons)) {
      declaration_ = kind == Equals ? Body : Other;
      patterns_ += kind == Equals && hasConstructor_ ? 1 : 0;
    } else if (declaration_ == Head && (kind == Bar || kind == Comma)) {
      ++patterns_;
    } else {
      countSymbol(index, kind);
    }
  }

  void countSymbol(uint32_t index, TokenKind kind) {
    if (kind == Lollipop) {
      ++spellings2_;
    } else if (kind == Ampersand) {
      const TokenKind next = tokens_.kind(index + 1);
      if (next != OpenCurly && !(next == Upper && tokens_.touchesNext(index))) ++spellings2_;
    } else if (kind == OpenSquare) {
      const TokenKind next = tokens_.kind(index + 1);
      if (declaration_ == Body && canEndPhrase(tokens_.kind(index - 1)) &&
          (next == Upper || startsOnlyType(next))) {
        ++spellings2_;
      } else if (declaration_ != Body || next == CloseSquare || isLiteral(next)) {
        ++spellings3_;
      }
    } else if (kind == At || kind == Pipe || kind == OneArrow || kind == StarArrow || kind == Float ||
               isFreeST3Operator(kind) ||
               ((kind == Star || kind == Int) && tokens_.kind(index - 1) == Colon &&
                tokens_.spellsFreeST3Kind(index)) ||
               (kind == Star && startsOnlyType(tokens_.kind(index + 1)))) {
      ++spellings3_;
    }
  }

  void countWord(uint32_t index, HintWord word) {
    const TokenKind before = tokens_.kind(index - 1);
    const TokenKind next = tokens_.kind(index + 1);
    if (word.hint == LetterO) {
      const bool isArrow = index > 0 && tokens_.spellsLollipop(index - 1);
      lollipops_ += isArrow ? 1 : 0;
      usesO_ = usesO_ || !isArrow;
    } else if (word.hint == New) {
      if (next == Upper || startsOnlyType(next) ||
          (startsOnlyType(tokens_.kind(index + 2)) && next == OpenRound))
        ++spellings2_;
    } else if (word.hint == Kind2) {
      const bool isDeclared =
          index >= 3 && (tokens_.kind(index - 3) == Type || tokens_.kind(index - 3) == Data);
      spellings2_ += before == Colon && (isDeclared || next == Dot || next == FatArrow) ? 1 : 0;
    } else if (word.hint == Header) {
      if (tokens_[index].inFirstColumn && next == Upper) ++spellings3_;
    } else {
      const bool isConstructor = declaration_ == DataType && (before == Equals || before == Bar);
      const bool isOwn = isConstructor || declaration_ == Head || introducesName(tokens_, index);
      (isOwn ? ownNames_ : word.hint == Name2 ? names2_ : names3_).insert(word.text);
    }
  }

  enum Place : uint8_t { Head, Body, DataType, Other };

  const Tokens& tokens_;
  Place declaration_ = Other;
  size_t spellings2_ = 0;
  size_t spellings3_ = 0;
  size_t patterns_ = 0;
  bool hasConstructor_ = false;  // in the head of this clause
  size_t lollipops_ = 0;
  bool usesO_ = false;  // then `-o` may be a subtraction
  WordSet names2_;
  WordSet names3_;
  WordSet ownNames_;
};

}  // namespace

std::optional<Dialect> detectDialect(const Tokens& tokens) { return DialectVote(tokens).run(); }

}  // namespace parley
