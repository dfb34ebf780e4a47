#include "syntax/slips.h"

namespace parley {
namespace {

TEST(Slips, WhatIsUnclosedPointsAtItsOpening) {
  expectSlips(
      {{"unclosed-bracket", "f = g ‹(›h (1) 2", "f = g (h (1) 2)"},
       {"unclosed-bracket", "f = let x = ‹(›g 1 in (x)", "f = let x = (g 1) in (x)"},
       {"unclosed-bracket", "f =\n  fork ‹(›g 1;\n  h 2", "f =\n  fork (g 1);\n  h 2"},
       {"unclosed-bracket", "f = case a of ‹{›\n  A -> 1,\n  B -> 2",
        "f = case a of {\n  A -> 1,\n  B -> 2}"},
       {"unclosed-bracket", "f = case a of {A -> ‹(›g 1, B -> 2}", "f = case a of {A -> (g 1), B -> 2}"},
       {"unclosed-bracket", "f = g ‹[›Int x", "f = g [Int] x"},
       {"unclosed-bracket", "type T = +‹{›A: Skip)", "type T = +{A: Skip}"},
       {"unmatched-bracket", "f = g 1‹)› + 2", "f = g 1 + 2"},
       {"unmatched-bracket", "f = case a of {\n  A -> g 1‹)›\n}", "f = case a of {\n  A -> g 1\n}"},
       {"unmatched-bracket", "{- a {- b -}\n‹-}›"},
       {"unclosed-string", "f = g (‹\"›abc)", "f = g (\"abc\")"},
       {"unclosed-string", "f = g ‹'›a 1", "f = g 'a' 1"},

       {"unclosed-comment", "f = 1 ‹{-› it's one", "f = 1 {- it's one -}"}});
}

TEST(Slips, Indentation) {
  expectSlips(
      {{"indentation", "f =\n‹let› x = 1 in\nx", "f =\n  let x = 1 in\n  x"},
       {"indentation", "f = let x = 1\n‹in› x", "f = let x = 1\n  in x"},
       {"indentation", "type T = +{\n‹A›: Skip,\nB: Skip\n}", "type T = +{\n  A: Skip,\n  B: Skip\n}"},
       {"indentation", "data D = A\n‹|› B", "data D = A\n  | B"},
       {"indentation", "f : Int\n  ‹f› = 1", "f : Int\nf = 1"},
       {"indentation", " f : A\n ‹f› x =\n   g x\n g : A\n data D = E",
        " f : A\nf x =\n   g x\ng : A\ndata D = E"}});
}

TEST(Slips, MissingKeywords) {
  expectSlips(
      {{"missing-token", "f =\n  ‹let› x = 1\n  let y = 2 in y", "f =\n  let x = 1 in\n  let y = 2 in y"},
       {"missing-token", "f =\n  ‹let› c = g c\n  send 1 c", "f =\n  let c = g c in\n  send 1 c"},
       {"missing-token", "f =\n  ‹let› x = 1;\n  x", "f =\n  let x = 1 in\n  x"},
       {"missing-token", "f =\n  ‹let› x = 1\n      y = 2 in y", "f =\n  let x = 1 in\n      let y = 2 in y"},
       {"missing-token", "f = ‹let› x = 1"},
       {"missing-token", "f = ‹if› a then b"},
       {"missing-token", "f = ‹if› a b else c"},
       {"missing-token", "f = match ‹c› {A c -> c}", "f = match c with {A c -> c}"},
       {"unexpected-token", "f = match c ‹of› {A c -> c}", "f = match c with {A c -> c}"},
       {"missing-token", "module ‹A›", "module A where", three},
       {"missing-token", "‹T› = !Int", "type T = !Int"},
       {"missing-token", "f = ‹select› c"}});
}

TEST(Slips, MissingSymbols) {
  expectSlips(
      {{"missing-token", "type T = +{A: ‹Skip›\n  B: Skip}", "type T = +{A: Skip,\n  B: Skip}"},
       {"missing-token", "f = case a of {\n  A x -> g ‹x›\n  B y -> 2}",
        "f = case a of {\n  A x -> g x,\n  B y -> 2}"},
       {"missing-token", "f = case a of {A -> ‹1› B _ -> 2}", "f = case a of {A -> 1, B _ -> 2}"},
       {"missing-token", "type T = !‹Int› ?Int", "type T = !Int; ?Int"},
       {"missing-token", "f =\n  g ‹1›\n  let x = 1 in x", "f =\n  g 1;\n  let x = 1 in x"},
       {"missing-token", "type T = ‹{›A: Skip}", "type T = +{A: Skip}"},
       {"missing-token", "f = let ‹x, y› = p in x", "f = let (x, y) = p in x"},
       {"missing-token", "‹f› Int -> Int\nf x = x", "f : Int -> Int\nf x = x"},
       {"missing-token", "f = \\‹_› -> 1", "f = \\_:() -> 1"},
       {"missing-token", "f = \\‹x› -> 1"},
       {"missing-token", "f x ‹=›"},
       {"missing-token", "f = \\‹x› Int -> x", "f = \\x: Int -> x"},
       {"missing-token", "type ‹T› !Int", "type T = !Int"},
       {"unexpected-token", "type T ‹SL› = !Int"},
       {"missing-token", "‹f› x x + 1"},
       {"missing-token", "f ‹x›\n  let y = x in y", "f x =\n  let y = x in y"},
       {"missing-token", "type T = +{‹A› !Int}", "type T = +{A: !Int}"},
       {"missing-token", "type T = rec ‹a› !Int; a", "type T = rec a . !Int; a"},
       {"missing-token", "f = let (‹n› c) = g in n", "f = let (n, c) = g in n"},
       {"missing-token", "f = if a then ‹b›\n  let x = 1 in x", "f = if a then b else\n  let x = 1 in x"},
       {"missing-token", "‹D› = A | B", "data D = A | B"},
       {"missing-token", "f = 1 ‹+›"}});
}

TEST(Slips, WrongSymbols) {
  expectSlips({{"unexpected-token", "f ‹::› Int", "f : Int"},
               {"unexpected-token", "f : forall a ‹=>› a", "f : forall a . a"},
               {"unexpected-token", "f = case a of {A ‹=>› 1}", "f = case a of {A -> 1}"},
               {"unexpected-token", "f = case a of {A -> 1‹;› B -> 2}", "f = case a of {A -> 1, B -> 2}"},
               {"unexpected-token", "type T = +{A: Skip‹,›}", "type T = +{A: Skip}"},
               {"unexpected-token", "type T = +{A: Skip ‹|› B: Skip}", "type T = +{A: Skip , B: Skip}"},
               {"unexpected-token", "type T = +{A: Skip‹;› B: Skip}", "type T = +{A: Skip, B: Skip}"},
               {"unexpected-token", "type T ‹:› !Int", "type T = !Int"},
               {"unexpected-token", "f = g 1‹;›", "f = g 1"},
               {"unexpected-token", "f = if a ‹=› 1 then b else c", "f = if a == 1 then b else c"},
               {"unexpected-token", "f = a < b ‹<› c"},
               {"unexpected-token", "f = select ‹c A›", "f = select A c"},
               {"unexpected-token", "f = let ‹data› = 1 in 2"},
               {"name-case", "type ‹t› = Int", "type T = Int"},
               {"name-case", "f = select ‹done› c", "f = select Done c"},
               {"name-case", "‹Main› : Int", "main : Int"},
               {"name-case", "‹Data› T = A", "data T = A"},
               {"unknown-kind", "f : forall a:‹S› . a", "f : forall a:1S . a", three}});
}

TEST(Slips, HabitsFromOtherLanguages) {
  expectSlips({{"foreign-syntax", "f = a ‹!=› b", "f = a /= b"},
               {"foreign-syntax", "‹//› a remark", "-- a remark"},
               {"foreign-syntax", "f = 1 ‹//› a remark", "f = 1 -- a remark"},
               {"unexpected-character", "‹#› it's a remark", "-- it's a remark"},
               {"foreign-syntax", "‹/*› it's a\nremark */", "{- it's a\nremark -}"},
               {"foreign-syntax", "f = 1 ‹/*› one */ + 2", "f = 1 {- one -} + 2"},
               {"foreign-syntax", "f = 1 ‹/*› -} */"},
               {"foreign-syntax", "‹/*› never closed"},
               {"foreign-syntax", "f = if a then 1 ‹elif› b then 2 elif c then 3 else 4",
                "f = if a then 1 else if b then 2 else if c then 3 else 4"},
               {"foreign-syntax", "f = if a then 1\n  ‹elsif› b > 0 then 2 else 3",
                "f = if a then 1\n  else if b > 0 then 2 else 3"},
               {"foreign-syntax", "data L ‹a› = N | C a (L a)\nf : L Int -> Int\nf = \\x:L Int -> 1"},
               {"foreign-syntax", "f = a ‹`div`› b", "f = div a b"},
               {"foreign-syntax", "f = 1 + (a + 1) ‹`mod`› (g b) == 0", "f = 1 + mod (a + 1) (g b) == 0"},
               {"foreign-syntax", "f = 2 * a ‹`div`› b"},
               {"foreign-syntax", "f = x\n  ‹where› x = 1"},
               {"foreign-syntax", "f ‹0› = 1", nullptr, three},
               {"foreign-syntax", "f (x‹:›xs) = 1", "f (x::xs) = 1", three},
               {"foreign-syntax", "f = let g ‹x› = x in g"},
               {"foreign-syntax", "data L ‹a› = N"},
               {"foreign-syntax", "f : Int ‹=› 1", "f : Int\nf = 1"},
               {"foreign-syntax", "type T = !Int‹.›Skip", "type T = !Int;Skip"}});
}

TEST(Slips, TheOtherDialect) {
  expectSlips({{"other-dialect", "f : A ‹1->› B", "f : A -o B"},
               {"other-dialect", "f : A ‹-o› B", "f : A 1-> B", three},
               {"other-dialect", "type T : ‹1S› = A", "type T : SL = A"},
               {"other-dialect", "type T : ‹MU› = A", "type T : *T = A", three},
               {"other-dialect", "f = g ‹@(!A;B)› x", "f = g [!A;B] x"},
               {"other-dialect", "f = g ‹[A, !B]› x", "f = g @A @(!B) x", three},
               {"other-dialect", "f = x ‹|>› g", "f = x & g"},
               {"other-dialect", "f = x ‹&› g", "f = x |> g", three},
               {"other-dialect", "f = ‹new @T ()›", "f = new T"},
               {"other-dialect", "f = ‹new !A;B›", "f = new @(!A;B) ()", three},
               {"other-dialect", "f = g ‹[1, 2]›"},
               {"other-dialect", "f = ‹1.5› +. 2.5"},
               {"other-dialect", "f ‹(A x)› B = 1"},
               {"other-dialect", "f : ‹*!A›"},
               {"other-dialect", "‹import› List"}});
}

TEST(Slips, TypesetText) {
  expectSlips({{"typographic-character", "f = ‹“a b”›", "f = \"a b\""},
               {"typographic-character", "f = ‹\"a b”›", "f = \"a b\""},
               {"typographic-character", "f = ‹’a’›", "f = 'a'"},
               {"typographic-character", "f = ‹x’›", "f = x'"},
               {"typographic-character", "f = ‹ﬁrst›", "f = first"},
               {"typographic-character", "f = a ‹–› 1", "f = a - 1"},
               {"typographic-character", "f : A ‹−>› B", "f : A -> B"},
               {"typographic-character", "f : A ‹− >› B", "f : A -> B"},
               {"typographic-character", "f : A ‹−›o B", "f : A -o B"},
               {"typographic-character", "‹–› it’s a remark", "-- it’s a remark"},
               {"typographic-character", "f = a ‹≤› 1", "f = a <= 1"},
               {"unexpected-character", "‹café› = café"}});
}

TEST(Slips, OneFixMendsAllTypesetText) {
  const std::string text = "f = “a” – ﬁx";
  const Parsed parsed(two, text);
  ASSERT_EQ(parsed.diagnostics.size(), 3U);
  EXPECT_EQ(applyFix(parsed.diagnostics[0].fixes.back(), text, 0), "f = \"a\" - fix");
}

TEST(Slips, RulesOfTheGrammar) {
  expectSlips({{"duplicate-label", "type T = &{A: B, C: B, ‹A›: B}"},
               {"duplicate-label", "f = {a = 1, ‹a› = 2}"},
               {"empty-choice", "type T = ‹+{}›"},
               {"missing-otherwise", "f | a = 1 | ‹b› = 2", "f | a = 1 | otherwise = 2", three},
               {"invalid-literal", "f = ‹'ab'›", "f = \"ab\""},
               {"invalid-literal", R"(f = "a‹\q›")", R"(f = "a\\q")"},
               {"invalid-literal", R"(f = '‹\1114112›')"}});
}

TEST(Slips, OneFixMendsEveryInstanceInADeclaration) {
  expectSlips({{"foreign-syntax", "type T = !Int‹.›!Int.?Int.Close", "type T = !Int;!Int;?Int;Close"},
               {"foreign-syntax", "f = a ‹!=› b && c != d", "f = a /= b && c /= d"}});
}

TEST(Slips, AnExpressionOutsideADefinition) {
  for (const Dialect dialect : {two, three})
    expectSlips({{"unexpected-token", "‹print \"hello\"›"}, {"unexpected-token", "‹1 + 2›"}}, dialect);
  EXPECT_EQ(Parsed(three, "1 + 2").diagnostics[0].message, "This expression stands outside any definition.");
}

TEST(Recovery, NeverCutsACharacterInTwo) {
  EXPECT_EQ(applyFix(Parsed(two, "f = '\\é").diagnostics[0].fixes[0], "f = '\\é", 0), "f = '\\é'");
  const Parsed parsed(two, "f =\n\uFEFFg = 1");
  EXPECT_EQ(parsed.tree[parsed.lastChild(parsed.declaration())].span, (Span{3, 3}));
}

TEST(Recovery, ReportsEachIndependentMistake) {
  EXPECT_EQ(Parsed(two, "f = (1\ng :: A\ntype T = +{A: B C: D, e: F}\nh = let").diagnostics.size(), 5U);
}

TEST(Recovery, KeepsTheNamesOfBrokenDeclarations) {
  const Parsed parsed(two, "data D = A ( | B\nf : ->\ntype T =\n{- g : A\nh = 1");
  EXPECT_EQ(parsed.shape(parsed.module), "(broken(D A B) broken(f) broken(T) broken(g) broken(h))");
}

TEST(Recovery, KeepsWhatHasBeenTypedSoFar) {
  const auto typed = [](const std::string& text) {
    const Parsed parsed(two, text);
    return parsed.shape(parsed.declaration());
  };
  EXPECT_EQ(typed("f c = let d = select  c in d"), "!(f c do(let(d (select(  ) c)) d))");
  EXPECT_EQ(typed("f c = let x = in g x"), "!(f c do(let(x ?) (g x)))");
  EXPECT_EQ(typed("f c = match c with { A d -> g (d"), "!(f c case!(c ((A d) (g d))))");
}

}  // namespace
}  // namespace parley
