// Weighs the spellings that only FreeST 5 has against those that it has dropped.
#include <bitset>

#include "syntax/detect.h"
#include "syntax/word_table.h"

namespace parley {
namespace {

using enum TokenKind;

// Each counts once, so that one habit carried over from another dialect does not outvote the rest.
enum Sign : uint8_t {
  DualName,
  LayoutCase,
  WhereOrMutual,
  ChannelWord,
  DashedArrow,
  WildcardDefinition,
  ChannelKind,
  BracketedBinder,
  SessionPattern,
  TypeOnChannel,
  KindSignature,
  ForallArrow,
  DataParameter,
  MultiplicityBinder,
  Pragma,
  BareTypedCall,
  FreeST5Name,
  // Of the older dialects, from here on
  DualofWord,
  BracedCase,
  BareArrow,
  BareBinder,
  ForallDot,
  NewWord,
  KindedDefinition,
  OlderKind,
  ModuleWord,
  OlderName,
  SignCount
};

struct SignWord {
  std::string_view text;
  Sign sign;
};

constexpr SignWord signWords[] = {
    {"Diverge", OlderName},       {"Dual", DualName},       {"ForkJoin", FreeST5Name},
    {"Maybe", FreeST5Name},       {"Void", ChannelWord},    {"channel", ChannelWord},
    {"exists", FreeST5Name},      {"new", NewWord},         {"print", BareTypedCall},
    {"receiveType", FreeST5Name}, {"select_", FreeST5Name}, {"sendType", ChannelWord},
    {"show", BareTypedCall},      {"where", WhereOrMutual}};
constexpr WordTable<SignWord> wordSigns(signWords);

class SignFinder {
 public:
  explicit SignFinder(const Tokens& tokens) : tokens_(tokens) {}

  int lead(uint32_t count) {
    if (tokens_.file().text.find("{-# INCLUDE") != std::string::npos) signs_.set(Pragma);
    const uint32_t end = std::min(count, tokens_.commentedOutFrom());
    for (uint32_t index = 0; index < end; ++index) {
      const Token& token = tokens_[index];
      if (token.inFirstColumn) lookAtDeclaration(index);
      if (token.kind == Equals) isInHead_ = false;
      if (token.kind == Colon && isInHead_) isInHead_ = false, isInType_ = true;
      token.kind == Lower || token.kind == Upper ? lookAtWord(index, token) : lookAtSymbol(index, token.kind);
    }
    if (declaresDual_) signs_.reset(DualName);
    const auto older = static_cast<int>((signs_ >> DualofWord).count());
    return static_cast<int>(signs_.count()) - 2 * older;
  }

 private:
  void see(Sign sign, bool isThere = true) {
    if (isThere) signs_.set(sign);
  }
  TokenKind kind(uint32_t index) const { return tokens_.kind(index); }

  void lookAtDeclaration(uint32_t index) {
    isInHead_ = kind(index) == Lower;
    isInType_ = kind(index) == Type || kind(index) == Data;
    const bool hasKind = isInType_ && (kind(index + 2) == Colon || kind(index + 2) == Comma);
    uint32_t end = index + 1;
    while (hasKind && kind(end) != End && kind(end) != Equals && !tokens_[end].inFirstColumn) ++end;
    see(kind(end) == Equals ? KindedDefinition : KindSignature,
        hasKind && (kind(end) == Equals || !startsOnlyType(kind(index + 3))));
    see(WildcardDefinition, kind(index) == Wildcard && kind(index + 1) == Equals);
    see(DataParameter, kind(index) == Data && kind(index + 2) == Lower);
    see(WhereOrMutual, tokens_.isWord(index, "mutual") && tokens_[index + 1].startsLine);
    see(ModuleWord,
        (tokens_.isWord(index, "module") || tokens_.isWord(index, "import")) && kind(index + 1) == Upper);
    declaresDual_ = declaresDual_ || (isInType_ && tokens_.text(index + 1) == "Dual");
  }

  void lookAtWord(uint32_t index, const Token& token) {
    const std::string_view word = tokens_.text(token.span);
    if (const SignWord* known = wordSigns.find(word)) {
      see(known->sign, isUsedAs(known->sign, index));
    } else if (word.size() > 6 && (word.starts_with("print") || word.ends_with("StreamProvider"))) {
      see(OlderName, isUsedAs(OlderName, index));
    } else if (token.kind == Upper && word.size() <= 2 && index >= 2) {
      const bool hasMultiplicity = kind(index - 2) == Colon && tokens_.spellsFreeST3Kind(index - 1);
      see(ChannelKind, hasMultiplicity && word == "C");
      see(OlderKind, hasMultiplicity
                         ? word == "A"
                         : kind(index - 1) == Colon && (word == "SL" || word == "TL" || word == "SU"));
    }
  }

  // Whether the word here stands where it shows that sign, and not as a name of the program's own.
  bool isUsedAs(Sign sign, uint32_t index) const {
    const TokenKind next = kind(index + 1);
    const bool isDefined = tokens_[index].inFirstColumn;
    switch (sign) {
      case DualName:
        return isInType_ && (next == Upper || next == Lower || next == OpenRound);
      case WhereOrMutual:
        return !isInHead_ && next != End && !tokens_[index + 1].inFirstColumn;
      case ChannelWord:
        return next == At;
      case NewWord:
        return next == At || next == Upper || startsOnlyType(next);
      case FreeST5Name:
        return tokens_.isWord(index, "exists") ? kind(index - 1) == OpenRound && isInType_
                                               : !isDefined && kind(index - 1) != Data;
      case BareTypedCall:
        return !isDefined && (next == Lower || next == OpenRound || next == Dollar || isLiteral(next));
      default:
        return !isDefined && (tokens_.text(index).ends_with("Ln") || kind(index) == Upper);
    }
  }

  void lookAtSymbol(uint32_t index, TokenKind symbol) {
    if (symbol >= OpenRound && symbol <= Equals) return;
    const TokenKind before = kind(index - 1);
    const TokenKind next = kind(index + 1);
    switch (symbol) {
      case Dualof:
        return see(DualofWord);
      case Rec:
        return see(ForallDot, next == Lower && (kind(index + 2) == Dot || kind(index + 2) == Colon));
      case Of:
      case With:
        see(LayoutCase, kind(index) == Of && next != OpenCurly && tokens_[index + 1].startsLine);
        return see(BracedCase, next == OpenCurly);
      case OneArrow:
      case StarArrow:
        return see(before == Minus ? DashedArrow : BareArrow);
      case Lollipop:
        return see(BareArrow);
      case Minus:
        see(DashedArrow, next == Lower && kind(index + 2) == Arrow && tokens_.touchesNext(index + 1));
        return see(BareArrow, isInType_ && tokens_.spellsLollipop(index) && !tokens_.touchesNext(index + 1));
      case Forall:
        while (kind(index + 1) == Lower) ++index;
        see(ForallDot, kind(index + 1) == Dot);
        see(ForallArrow, kind(index + 1) == Arrow);
        // The older dialects take the rest of such a line for a comment.
        see(MultiplicityBinder, tokens_.text(index + 1).starts_with('#'));
        see(BareBinder, kind(index + 1) == Colon);
        return see(BracketedBinder, kind(index + 1) == OpenRound);
      case Lambda:
        see(BareBinder, (next == Lower || next == Wildcard) && kind(index + 2) == Colon);
        return see(BracketedBinder, next == At || (next == OpenRound && kind(index + 3) == Colon));
      case Bang:
        return see(TypeOnChannel, next == Type && !tokens_[index + 1].startsLine);
      case Question:
        see(TypeOnChannel, next == Type && !tokens_[index + 1].startsLine);
        return see(SessionPattern,
                   isInHead_ && (before == OpenRound || (next == Lower && kind(index + 2) == Semicolon)));
      case Ampersand:
        return see(SessionPattern, next == Upper && tokens_.touchesNext(index) && !isInType_);
      default:
        return;
    }
  }

  const Tokens& tokens_;
  std::bitset<SignCount> signs_;
  bool isInHead_ = false;  // of a clause
  bool isInType_ = false;  // in a signature or the declaration of a type
  bool declaresDual_ = false;
};

}  // namespace

int leadOfFreeST5(const Tokens& tokens, uint32_t count) { return SignFinder(tokens).lead(count); }

}  // namespace parley
