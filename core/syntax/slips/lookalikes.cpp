#include "syntax/slips/lookalikes.h"

#include <algorithm>

#include "source/utf8.h"

namespace parley {
namespace {

constexpr Lookalike lookalikes[] = {{U'‘', "curly quote", "'"},
                                    {U'’', "curly quote", "'"},
                                    {U'‚', "low quote", "'"},
                                    {U'′', "prime", "'"},
                                    {U'´', "acute accent", "'"},
                                    {U'“', "curly double quote", "\""},
                                    {U'”', "curly double quote", "\""},
                                    {U'„', "low double quote", "\""},
                                    {U'″', "double prime", "\""},
                                    {U'«', "angle quote", "\""},
                                    {U'»', "angle quote", "\""},
                                    {U'‐', "typeset hyphen", "-"},
                                    {U'‑', "non-breaking hyphen", "-"},
                                    {U'‒', "figure dash", "-"},
                                    {U'–', "en dash", "-"},
                                    {U'—', "em dash", "-"},
                                    {U'―', "horizontal bar", "-"},
                                    {U'−', "typeset minus sign", "-"},
                                    {U'ﬀ', "ligature", "ff"},
                                    {U'ﬁ', "ligature", "fi"},
                                    {U'ﬂ', "ligature", "fl"},
                                    {U'ﬃ', "ligature", "ffi"},
                                    {U'ﬄ', "ligature", "ffl"},
                                    {U'ﬅ', "ligature", "st"},
                                    {U'ﬆ', "ligature", "st"},
                                    {0xAD, "soft hyphen", ""},
                                    {U'∗', "typeset asterisk", "*"},
                                    {U'×', "multiplication sign", "*"},
                                    {U'÷', "division sign", "/"},
                                    {U'ˆ', "circumflex accent", "^"},
                                    {U'≤', "less-or-equal sign", "<="},
                                    {U'≥', "greater-or-equal sign", ">="},
                                    {U'≠', "not-equal sign", "/="},
                                    {U'∣', "typeset bar", "|"},
                                    {U'⟶', "long arrow", "->"},
                                    {U'▷', "triangle", "|>"},
                                    {U'∷', "proportion sign", "::"},
                                    {U'∶', "ratio sign", ":"},
                                    {0xB5, "micro sign", "μ"},
                                    {0x37E, "Greek question mark", ";"},
                                    {U'⟨', "angle bracket", "<"},
                                    {U'⟩', "angle bracket", ">"},
                                    {U'（', "full-width bracket", "("},
                                    {U'）', "full-width bracket", ")"},
                                    {U'，', "full-width comma", ","},
                                    {U'：', "full-width colon", ":"},
                                    {U'；', "full-width semicolon", ";"},
                                    {U'！', "full-width exclamation mark", "!"},
                                    {U'？', "full-width question mark", "?"},
                                    {U'＝', "full-width equals sign", "="}};

}  // namespace

const Lookalike* lookalikeOf(char32_t character) {
  if (character < 0x80) return nullptr;
  for (const Lookalike& lookalike : lookalikes) {
    if (lookalike.character == character) return &lookalike;
  }
  return nullptr;
}

std::string withoutLookalikes(std::string_view text) {
  std::string plain;
  for (size_t index = 0; index < text.size();) {
    const CodePoint next = readUtf8(text, index);
    const size_t bytes = std::max(next.bytes, 1U);
    const Lookalike* lookalike = lookalikeOf(next.value);
    plain += lookalike != nullptr ? lookalike->plain : text.substr(index, bytes);
    index += bytes;
  }
  return plain;
}

}  // namespace parley
