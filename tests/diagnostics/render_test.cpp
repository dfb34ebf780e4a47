#include "diagnostics/render.h"

#include <gmock/gmock.h>

namespace parley {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;

// An error on the first `word` of the text.
std::string renderAt(const std::string& text, const std::string& word, RenderOptions options = {}) {
  Sources sources;
  sources.add("a.fst", text);
  const auto begin = static_cast<uint32_t>(text.find(word));
  return render({Code::UnexpectedToken, {begin, begin + static_cast<uint32_t>(word.size())}, "No."}, sources,
                options);
}

TEST(Render, ShowsLabelsNotesAndFixesInReadingOrder) {
  Sources sources;
  sources.add("a.fst", "one\ntwo\nthree\n\n\n\n\n\n\nten ten\n");
  const SourceFile& other = sources.add("b.fst", "far");
  Diagnostic diagnostic{Code::UnexpectedToken, {24, 27}, "No."};
  diagnostic.label(other.span(), "elsewhere")
      .label({8, 13}, "third")
      .label({0, 3}, "first")
      .label({24, 27}, "here");
  diagnostic.note("Two\nlines.").fix("Split it", {{{23, 24}, "\n  "}});
  EXPECT_EQ(render(diagnostic, sources), R"(a.fst:10:5: error[unexpected-token]: No.
  1 | one
    | --- first
  2 | two
  3 | three
    | ----- third
    :
 10 | ten ten
    |     ^^^ here
   --> b.fst:1:1
  1 | far
    | --- elsewhere
    = note: Two
            lines.
    = fix: Split it
 10 | ten
 11 |   ten
)");
}

TEST(Render, AlignsMarksUnderTabsAndWideCharacters) {
  EXPECT_THAT(renderAt("a\t日本 e\u0301 x", "x"), EndsWith(" 1 | a   日本 e\u0301 x\n   |            ^\n"));
  EXPECT_THAT(renderAt("a 日本", "日本"), EndsWith("|   ^^^^\n"));
}

TEST(Render, CutsALongLineAroundTheMark) {
  const std::string rendered = renderAt(std::string(100'000, 'a') + "X" + std::string(100'000, 'b'), "X");
  EXPECT_THAT(rendered, EndsWith(" 1 | …" + std::string(40, 'a') + "X" + std::string(79, 'b') + "…\n   | " +
                                 std::string(41, ' ') + "^\n"));
}

TEST(Render, MarksAnEmptySpanAndTheFirstLineOfALongOne) {
  EXPECT_THAT(renderAt("", ""), EndsWith(" 1 |\n   | ^\n"));
  EXPECT_THAT(renderAt("a bc\nde", "bc\nde"), EndsWith(" 1 | a bc\n   |   ^^\n"));
}

TEST(Render, KeepsControlCharactersFromTheTerminal) {
  const std::string rendered = renderAt("x \x1B[2J \xC2\x9B", "x");
  EXPECT_THAT(rendered, HasSubstr("x ␛[2J \uFFFD"));
  EXPECT_THAT(rendered, Not(HasSubstr("\x1B")));
}

TEST(Render, ColoursOnRequest) {
  EXPECT_THAT(renderAt("x", "x", {.colour = true}), HasSubstr("\x1B[1;31m^\x1B[0m"));
}

TEST(Fixes, ApplyInOrderOfPlace) {
  EXPECT_EQ(applyFix({"", {{{13, 13}, ")"}, {{10, 11}, "(X"}, {{99, 99}, "elsewhere"}}}, "abc", 10), "(Xbc)");
}

TEST(Registry, HasEachNameOnce) {
  for (const Code code : allCodes()) EXPECT_EQ(codeNamed(nameOf(code)), code) << nameOf(code);
  EXPECT_EQ(codeNamed("nonsense"), std::nullopt);
}

}  // namespace
}  // namespace parley
