#include <gtest/gtest.h>

#include "syntax/parsed.h"

namespace parley {
namespace {

std::string shapeOf(const std::string& text) {
  const Parsed parsed(five, text);
  EXPECT_EQ(parsed.errors(), "");
  return parsed.shape(parsed.module);
}

// The second text of each pair says with brackets how the first is read.
void expectAlike(const std::string& start, std::initializer_list<std::pair<const char*, const char*>> pairs) {
  for (const auto& [bare, bracketed] : pairs)
    EXPECT_EQ(shapeOf(start + bare), shapeOf(start + bracketed)) << bare;
}

std::string stringOf(const std::string& literal) {
  const Parsed parsed(five, "x = " + literal);
  EXPECT_EQ(parsed.errors(), "");
  return parsed.tree.string(parsed.lastChild(parsed.declaration()));
}

TEST(Layout, ABlockEndsAtALineFurtherOutOrWhereItCannotGoOn) {
  expectAlike("", {{"x = case a of\n  A -> case b of\n    B -> 1\n  C -> 2",
                    "x = case a of\n  A -> (case b of B -> 1)\n  C -> 2"},
                   {"x = let a = 1\n        b = 2\n    in a", "x = let a = 1 in let b = 2 in a"},
                   {"x = let a = f\n         b in a", "x = let a = f b in a"},
                   {"x = (case a of A -> 1, 2)", "x = ((case a of A -> 1), 2)"},
                   {"x = if a then case b of B -> 1 else 2", "x = if a then (case b of B -> 1) else 2"},
                   {"x = y\n  where\n  y = 1", "x = let y = 1 in y"},
                   {"  x = 1\n  y = 2", "x = 1\ny = 2"}});
}

TEST(Layout, TabStopsAreEightApartAndACharacterIsOneColumn) {
  expectAlike("", {{"x = case a of\n\tA -> 1\n        B -> 2\n   \tC -> 3",
                    "x = case a of\n A -> 1\n B -> 2\n C -> 3"},
                   {"x = {-é-} let a = 1\n              b = 2 in a", "x = let a = 1 in let b = 2 in a"}});
}

TEST(FreeST5Grammar, Operators) {
  expectAlike("x = ", {{"f . g ; h", "f . (g ; h)"},
                       {"a ; f $ b |> g", "a ; (f $ (b |> g))"},
                       {"a + 1 :: b ++ c == d", "((a + 1) :: b ++ c) == d"},
                       {"10*-2", "10 * -2"},
                       {"\\y -> f y : T", "\\y -> ((f y) : T)"},
                       {"close . select A", "close . (select A)"},
                       {"f @A b #m @!C", "f @(A) b #(m) @(!C)"}});
}

TEST(FreeST5Grammar, Types) {
  expectAlike("x : ", {{"!A ; F B C -> D -> E", "((!A) ; (F B C)) -> (D -> E)"},
                       {"Dual !A ; B", "(Dual (!A)) ; B"},
                       {"!type a . !a ; B -> C", "(!type a . (!a ; B)) -> C"},
                       {"forall a #m -> a -m-> a", "forall a -> forall #m -> (a -m-> a)"},
                       {"Void @1C -> A", "(Void @(1C)) -> A"},
                       {"\\(f : *T -> *T -> 1S) -> f", "\\(f : *T -> (*T -> 1S)) -> f"}});
}

TEST(FreeST5Grammar, SessionPatterns) {
  expectAlike("f ", {{"(?x ; ?y ; Wait) = x", "(?x ; (?y ; Wait)) = x"},
                     {"(&A &B c) = c", "(&A (&B c)) = c"},
                     {"(?type a . ?x ; c) = c", "(?type a . (?x ; c)) = c"}});
}

TEST(FreeST5Grammar, GathersClausesInARow) {
  const Parsed parsed(five, "f 0 = 1\nf n = 2\ng x = 1\nf n = 3\nx = 1");
  ASSERT_EQ(parsed.tree[parsed.module].childCount, 4U);
  EXPECT_EQ(parsed.tree[parsed.declaration(0)].childCount, 3U);
  EXPECT_EQ(parsed.tree[parsed.declaration(3)].kind, NodeKind::Let);
}

TEST(FreeST5Text, CommentsNestAndLongStringsLoseTheirIndentation) {
  EXPECT_EQ(shapeOf("x = {- a {- b -} c -} 1"), shapeOf("x = 1"));
  EXPECT_EQ(stringOf("\"\"\"\n    a\n      \"b\"\\n\n    \"\"\""), "a\n  \"b\"\n");
}

TEST(Limits, FreeST5NestsTo500AndNoFurtherThan512) {
  struct Nest {
    const char *start, *open, *core, *close, *end = "";
  };
  const Nest nests[] = {{"x = ", "(", "1", ")"},
                        {"x = ", "[", "1", "]'"},
                        {"x = ", "(@A, ", "1", ")"},
                        {"x = ", "\\a -> ", "1", ""},
                        {"x = \\", "@a ", "-> 1", ""},
                        {"x = ", "let a = ", "1", " in a"},
                        {"x = ", "let f a = ", "1", " in f"},
                        {"x = ", "a where a = ", "1", ""},
                        {"x = ", "case a of A -> ", "1", ""},
                        {"x = ", "case ", "a", " of A -> 1"},
                        {"x : ", "(", "A", ")"},
                        {"x : ", "[", "A", "]"},
                        {"x : ", "A -1-> ", "A", ""},
                        {"x : ", "!", "A", ""},
                        {"x : ", "*?", "A", ""},
                        {"x : ", "!type a . ", "A", ""},
                        {"x : ", "\\a -> ", "A", ""},
                        {"x : ", "(exists a, ", "A", ")"},
                        {"x : F", " A", "", ""},
                        {"type T : ", "*T -> ", "*T", ""},
                        {"type T : ", "(", "*T", ")"},
                        {"type T", " a", " = A", ""},
                        {"f (", "?x ; ", "c", "", ") = 1"},
                        {"f (", "&A ", "c", "", ") = 1"},
                        {"f ", "a@", "c", "", " = 1"},
                        {"f ", "(@a, ", "c", ")", " = 1"},
                        {"f ", "[", "c", "]", " = 1"}};
  for (const auto& [start, open, core, close, end] : nests) {
    EXPECT_EQ(Parsed(five, start + times(open, 500) + core + times(close, 500) + end).errors(), "") << open;
    const Parsed deep(five, start + times(open, 5000) + core + times(close, 5000) + end);
    ASSERT_EQ(deep.diagnostics.size(), 1U) << open;
    EXPECT_EQ(nameOf(deep.diagnostics[0].code), "nesting-too-deep") << open;
  }
}

TEST(Limits, FreeST5BlocksMayBeLong) {
  for (const std::string& text :
       {"x = let\n" + times("  a = 1\n", 3000) + " in a", "x = case a of\n" + times("  A -> 1\n", 3000),
        "f a\n" + times("  | a = 1\n", 3000), times("f 1 = 1\n", 3000)})
    EXPECT_EQ(Parsed(five, text).errors(), "");
}

}  // namespace
}  // namespace parley
