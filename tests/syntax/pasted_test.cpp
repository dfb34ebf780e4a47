#include "syntax/slips/pasted.h"

#include <gtest/gtest.h>

namespace parley {
namespace {

// The text after the fix, or what happened instead.
std::string mended(const std::string& text) {
  Diagnostics diagnostics;
  if (!reportPastedText(Sources().add("a.fst", text), diagnostics)) return "not reported";
  return diagnostics[0].fixes.empty() ? "no fix" : applyFix(diagnostics[0].fixes[0], text, 0);
}

const std::string code = "f : Int\nf =\n  1\n";

TEST(Pasted, LineNumbersAreRemovedAndIndentationKept) {
  for (const char* text :
       {"1 f : Int\n2 f =\n3   1\n", "9 f : Int\n10 f =\n11   1\n", "9  f : Int\n10 f =\n11   1\n",
        " 9 | f : Int\n10 | f =\n11 |   1\n", "1. f : Int\n2. f =\n3.   1\n",
        "     1\tf : Int\n     2\tf =\n     3\t  1\n", "1f : Int\n2f =\n3  1\n",
        "1\n2\n3\nf : Int\nf =\n  1\n", "1\nf : Int\n2\nf =\n3\n  1\n"}) {
    EXPECT_EQ(mended(text), code) << text;
  }
  EXPECT_EQ(mended("1 f n\n2   | n > 0 = 1\n3\n4 g = 2"), "f n\n  | n > 0 = 1\n\ng = 2");
}

TEST(Pasted, OnlyFencedCodeIsKept) {
  EXPECT_EQ(mended("```haskell\n" + code + "```"), code);
  EXPECT_EQ(mended("Here's how:\n\n```\nf : Int\n```\nand then\n```\nf =\n  1\n```\nThat's all."), code);
  EXPECT_EQ(mended("```freest\n" + code), code);
  EXPECT_EQ(mended(code + "```\nThat is all."), code);
}

TEST(Pasted, ABinaryFileIsKnownByItsControlCharacters) {
  EXPECT_EQ(mended(std::string("PK\3\4\0\0\10\0 text", 13)), "no fix");
  EXPECT_EQ(mended(code + '\0'), "not reported");
}

TEST(Pasted, AProgramIsLeftAlone) {
  EXPECT_EQ(mended("f =\n  1\n  2\n"), "not reported");
  EXPECT_EQ(mended("1 + 2"), "not reported");
  EXPECT_EQ(mended("{-\n```\nexample\n```\n-}\n" + code), "not reported");
}

}  // namespace
}  // namespace parley
