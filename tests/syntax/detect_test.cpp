#include "syntax/detect.h"

#include <gtest/gtest.h>

#include "syntax/parsed.h"

namespace parley {
namespace {

std::optional<Dialect> detected(const std::string& text) {
  return detectDialect(Tokens(Sources().add("a.fst", text), nullptr));
}

// The text after the fix of its one warning about grouping; empty if it has none.
std::string regrouped(const std::string& text) {
  Diagnostics diagnostics;
  const Parsed parsed(two, text);
  warnAboutGrouping(parsed.file, parsed.tree, parsed.names, diagnostics);
  return diagnostics.size() == 1 ? applyFix(diagnostics[0].fixes[0], text, 0) : "";
}

TEST(Detect, KnowsFreeST2) {
  for (const char* text : {"f : A -o B", "f : A ⊸ B", "type T : SL = A", "f : forall a:TL . a", "f = x & g",
                           "f = g [Int] 1", "f = new !Int", "f = new T", "f = printIntLn 1"}) {
    EXPECT_EQ(detected(text), two) << text;
  }
}

TEST(Detect, KnowsFreeST3) {
  for (const char* text : {"f : A 1-> B",
                           "type T : 1S = A",
                           "f : forall a:*T . a",
                           "f = x |> g",
                           "f = g @Int 1",
                           "f = 1.5",
                           "f : [Int]",
                           "f = g []",
                           "f = [\"a\"]",
                           "f = g ['a']",
                           "f : *!Int",
                           "f : !Int; Close",
                           "f = print 1",
                           "import List",
                           "f (A x) = x",
                           "f A = 1",
                           "f x | x = 1 | otherwise = 2",
                           "x, y : Int",
                           "f : InStreamProvider -> Int",
                           "f : OutStreamProvider"}) {
    EXPECT_EQ(detected(text), three) << text;
  }
}

TEST(Detect, IgnoresCommentsStringsAndTheProgramsOwnNames) {
  for (const char* text : {"f = \"@ |>\" -- 1->", "print : Int\nf = print", "f wait = wait",
                           "f = let show = 1 in show", "type T = +{Close: Skip}\nf = select Close",
                           "data D = Wait\nf = Wait", "f o = 1 -o", "type SL = Int\nf : SL", "f : &{A: B}"}) {
    EXPECT_EQ(detected(text), std::nullopt) << text;
  }
}

int lead(const std::string& text) { return leadOfFreeST5(Tokens(Sources().add("a.fst", text), nullptr)); }

TEST(Detect, WeighsFreeST5AgainstTheOlderDialects) {
  for (const char* text :
       {"f : Dual T -> ()", "f c = case c of\n  A -> 1", "_ = f", "f : A -1-> B", "type T : 1C",
        "f (&A c) = c", "f = channel @T", "f : forall a -> a", "data D a = D a", "f = x where x = 1"})
    EXPECT_GT(lead(text), 0) << text;
  for (const char* text :
       {"f : dualof T", "f c = case c of {A -> 1}", "f : A 1-> B", "f : A -o B", "type T : 1S = A",
        "f = new @T ()", "f : forall a . a", "f = \\x:A -> x", "module A where"})
    EXPECT_LT(lead(text), 0) << text;
  EXPECT_EQ(lead("data Dual = D Dual Int\nf = x -o"), 0);
}

TEST(Detect, SidesWithTheMajority) {
  EXPECT_EQ(detected("f : A -o B -o C\nf = x |> g"), two);
  EXPECT_EQ(detected("f : A 1-> B\nf = x & g @A"), three);
}

TEST(Grouping, WarnsOnlyWhereTheValueMayDiffer) {
  EXPECT_EQ(regrouped("f = negate $ 1 + 2"), "f = (negate $ 1) + 2");
  EXPECT_EQ(regrouped("f = 1 + g 2; 3"), "f = 1 + (g 2; 3)");
  EXPECT_EQ(regrouped("f = g 1; negate $ 1 + 2"), "f = (g 1; negate $ 1) + 2");
  EXPECT_EQ(regrouped("f = 1 + g 2; 3 * 4"), "f = 1 + (g 2; 3 * 4)");
  EXPECT_EQ(regrouped("f = g 1; 2 + 3"), "");
  EXPECT_EQ(regrouped("f = (negate $ 1) + 2"), "");
  EXPECT_EQ(regrouped("f = 1 + let x = 1 in g x; 2"), "");
}

}  // namespace
}  // namespace parley
