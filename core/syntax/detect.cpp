#include "syntax/detect.h"

#include <algorithm>
#include <unordered_set>

namespace parley {
namespace {

using enum TokenKind;
using WordSet = std::unordered_set<std::string_view>;

constexpr std::string_view freest2Names[] = {"printInt",    "printIntLn",   "printBool", "printBoolLn",
                                             "printChar",   "printCharLn",  "printUnit", "printUnitLn",
                                             "printString", "printStringLn"};

// Those that nobody is likely to use as a variable without binding it. The rest leave the choice to the
// checker.
constexpr std::string_view freest3Names[] = {"Close",
                                             "Diverge",
                                             "Float",
                                             "InStream",
                                             "InStreamProvider",
                                             "OutStream",
                                             "OutStreamProvider",
                                             "Wait",
                                             "accept",
                                             "close",
                                             "forkWith",
                                             "getChar",
                                             "getLine",
                                             "parallel",
                                             "print",
                                             "putChar",
                                             "putStr",
                                             "putStrLn",
                                             "readInt",
                                             "receiveAndClose",
                                             "receiveAndWait",
                                             "receive_",
                                             "runServer",
                                             "sendAndClose",
                                             "sendAndWait",
                                             "send_",
                                             "show",
                                             "sink",
                                             "stderr",
                                             "stdin",
                                             "stdout",
                                             "undefined",
                                             "wait"};

bool isFreeST2Kind(std::string_view word) {
  return word.size() == 2 && (word[0] == 'M' || word[0] == 'S' || word[0] == 'T') &&
         (word[1] == 'L' || word[1] == 'U');
}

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
    const TokenKind kind = tokens_.kind(index);
    const TokenKind before = index > 0 ? tokens_.kind(index - 1) : End;
    const TokenKind next = tokens_.kind(index + 1);
    if (tokens_[index].inFirstColumn) declaration_ = kind == Lower ? Head : kind == Data ? DataType : Other;
    hasConstructor_ =
        declaration_ == Head && (kind == Upper || (hasConstructor_ && !tokens_[index].inFirstColumn));
    if (declaration_ == Head && (kind == Equals || kind == Colon || kind == Cons)) {
      declaration_ = kind == Equals ? Body : Other;
      patterns_ += kind == Equals && hasConstructor_ ? 1 : 0;
    } else if (kind == Lower || kind == Upper) {
      countWord(index);
    } else if (kind == Lollipop ||
               (kind == Ampersand && next != OpenCurly && !(next == Upper && tokens_.touchesNext(index)))) {
      ++spellings2_;
    } else if (kind == OpenSquare && declaration_ == Body && canEndPhrase(before) &&
               (next == Upper || startsOnlyType(next))) {
      ++spellings2_;
    } else if (kind == At || kind == Pipe || kind == OneArrow || kind == StarArrow || kind == Float ||
               isFreeST3Operator(kind) || (before == Colon && tokens_.spellsFreeST3Kind(index)) ||
               (kind == Star && startsOnlyType(next)) ||
               (kind == OpenSquare && (next == CloseSquare || isLiteral(next))) ||
               (kind == OpenSquare && declaration_ != Body)) {
      ++spellings3_;
    } else if (declaration_ == Head && (kind == Bar || kind == Comma)) {
      ++patterns_;
    }
  }

  void countWord(uint32_t index) {
    const std::string_view word = tokens_.text(index);
    const TokenKind before = index > 0 ? tokens_.kind(index - 1) : End;
    const TokenKind next = tokens_.kind(index + 1);
    if (word == "o") {
      const bool isArrow = index > 0 && tokens_.spellsLollipop(index - 1);
      lollipops_ += isArrow ? 1 : 0;
      usesO_ = usesO_ || !isArrow;
    } else if (word == "new") {
      spellings2_ += next == Upper || startsOnlyType(next) ||
                             (startsOnlyType(tokens_.kind(index + 2)) && next == OpenRound)
                         ? 1
                         : 0;
    } else if (isFreeST2Kind(word)) {
      const bool isDeclared =
          index >= 3 && (tokens_.kind(index - 3) == Type || tokens_.kind(index - 3) == Data);
      spellings2_ += before == Colon && (isDeclared || next == Dot || next == FatArrow) ? 1 : 0;
    } else if (tokens_[index].inFirstColumn && next == Upper && (word == "import" || word == "module")) {
      ++spellings3_;
    } else if (word.size() >= 4) {
      const bool is2 =
          word.starts_with("print") && std::count(std::begin(freest2Names), std::end(freest2Names), word) > 0;
      if (!is2 && !std::binary_search(std::begin(freest3Names), std::end(freest3Names), word)) return;
      const bool isConstructor = declaration_ == DataType && (before == Equals || before == Bar);
      const bool isOwn = isConstructor || declaration_ == Head || introducesName(tokens_, index);
      (isOwn ? ownNames_ : is2 ? names2_ : names3_).insert(word);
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
