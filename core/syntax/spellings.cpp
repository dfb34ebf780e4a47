#include "syntax/spellings.h"

#include <array>

#include "syntax/word_table.h"

namespace parley {
namespace {

using enum TokenKind;

// Those with the same first byte stand together, longest first.
constexpr Spelling symbolSpellings[] = {{"(", OpenRound},
                                        {")", CloseRound},
                                        {"[", OpenSquare},
                                        {"]", CloseSquare},
                                        {"{", OpenCurly},
                                        {"}", CloseCurly},
                                        {",", Comma},
                                        {";", Semicolon},
                                        {".", Dot},
                                        {"@", At},
                                        {"!", Bang},
                                        {"?", Question},
                                        {"`", Backquote},
                                        {"$", Dollar},
                                        {"::", Cons},
                                        {":", Colon},
                                        {"==", Equal},
                                        {"=>", FatArrow},
                                        {"=", Equals},
                                        {"||", Or},
                                        {"|>", Pipe},
                                        {"|", Bar},
                                        {"&&", And},
                                        {"&", Ampersand},
                                        {"\\\\", TypeLambda},
                                        {"\\", Lambda},
                                        {"->", Arrow},
                                        {"-.", FloatMinus},
                                        {"-", Minus},
                                        {"*->", StarArrow},
                                        {"*→", StarArrow},
                                        {"**", FloatPower},
                                        {"*.", FloatStar},
                                        {"*", Star},
                                        {"1->", OneArrow},
                                        {"1→", OneArrow},
                                        {"++", Append},
                                        {"+.", FloatPlus},
                                        {"+", Plus},
                                        {"/=", NotEqual},
                                        {"/.", FloatSlash},
                                        {"/", Slash},
                                        {"^^", Join},
                                        {"^", Caret},
                                        {"<=.", FloatLessEqual},
                                        {"<=", LessEqual},
                                        {"<.", FloatLess},
                                        {"<", Less},
                                        {">=.", FloatGreaterEqual},
                                        {">=", GreaterEqual},
                                        {">.", FloatGreater},
                                        {">", Greater},
                                        {"λ", Lambda},
                                        {"Λ", TypeLambda},
                                        {"μ", Rec},
                                        {"→", Arrow},
                                        {"⊸", Lollipop},
                                        {"⇒", FatArrow},
                                        {"∀", Forall},
                                        {"∧", And},
                                        {"∨", Or},
                                        {"⊕", Plus}};

// Those with the same first byte stand together.
constexpr Spelling keywordSpellings[] = {
    {"case", Case},     {"data", Data}, {"dualof", Dualof}, {"else", Else},
    {"forall", Forall}, {"if", If},     {"in", In},         {"let", Let},
    {"match", Match},   {"of", Of},     {"rec", Rec},       {"select", Select},
    {"then", Then},     {"type", Type}, {"with", With},     {"_", Wildcard}};

constexpr Spelling freest5KeywordSpellings[] = {
    {"case", Case},      {"channel", Channel}, {"data", Data},
    {"else", Else},      {"exists", Exists},   {"forall", Forall},
    {"if", If},          {"in", In},           {"let", Let},
    {"mutual", Mutual},  {"of", Of},           {"receiveType", ReceiveType},
    {"select_", Select}, {"select", Select},   {"sendType", SendType},
    {"then", Then},      {"type", Type},       {"where", Where}};

constexpr WordTable<Spelling> symbolIndex(symbolSpellings);
constexpr WordTable<Spelling> keywordIndex(keywordSpellings);
constexpr WordTable<Spelling> freest5KeywordIndex(freest5KeywordSpellings);

TokenKind kindOfWord(const WordTable<Spelling>& keywords, std::string_view word) {
  const Spelling* keyword = keywords.find(word);
  return keyword != nullptr ? keyword->kind : Lower;
}

}  // namespace

Spelling symbolAtStartOf(std::string_view text) {
  if (text.empty()) return {};
  for (const Spelling& spelling : symbolIndex.startingWith(text[0])) {
    const size_t size = spelling.text.size();
    if (size == 1 || (text.size() >= size && text[1] == spelling.text[1] &&
                      (size == 2 || text.starts_with(spelling.text)))) {
      return spelling;
    }
  }
  return {};
}

TokenKind keywordKind(std::string_view word) { return kindOfWord(keywordIndex, word); }

TokenKind freest5KeywordKind(std::string_view word) {
  return word[0] == '_' ? Wildcard : kindOfWord(freest5KeywordIndex, word);
}

std::string_view spellingOf(TokenKind kind) {
  static constexpr auto byKind = [] {
    std::array<std::string_view, static_cast<size_t>(FloatPower) + 1> texts;
    texts.fill("");
    for (const Spelling& keyword : freest5KeywordSpellings)
      texts[static_cast<size_t>(keyword.kind)] = keyword.text;
    for (const Spelling& keyword : keywordSpellings) texts[static_cast<size_t>(keyword.kind)] = keyword.text;
    for (const Spelling& symbol : symbolSpellings) {
      if (auto& text = texts[static_cast<size_t>(symbol.kind)]; text.empty()) text = symbol.text;
    }
    return texts;
  }();
  return byKind[static_cast<size_t>(kind)];
}

}  // namespace parley
