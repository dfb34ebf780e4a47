#include <gtest/gtest.h>

#include "syntax/parsed.h"

namespace parley {
namespace {

// Of the last part of the first declaration.
std::string shapeOf(Dialect dialect, const std::string& text) {
  const Parsed parsed(dialect, text);
  return parsed.diagnostics.empty() ? parsed.shape(parsed.lastChild(parsed.declaration())) : parsed.errors();
}
std::string expression(Dialect dialect, const std::string& text) { return shapeOf(dialect, "f = " + text); }
std::string type(Dialect dialect, const std::string& text) { return shapeOf(dialect, "f : " + text); }

std::string module(Dialect dialect, const std::string& text) {
  const Parsed parsed(dialect, text);
  return parsed.diagnostics.empty() ? parsed.shape(parsed.module) : parsed.errors();
}

Node literal(const std::string& text) {
  const Parsed parsed(three, "f = " + text);
  EXPECT_EQ(parsed.errors(), "");
  return parsed.tree[parsed.lastChild(parsed.declaration())];
}

TEST(Operators, ShareTheirArithmeticLevels) {
  for (const Dialect dialect : {two, three}) {
    EXPECT_EQ(expression(dialect, "a || b && c == d + e * f ^ g"),
              "(a || (b && (c == (d + (e * !(f ^ g))))))");
    EXPECT_EQ(expression(dialect, "a - b + c * d"), "(a - b + (c * d))");
    EXPECT_EQ(expression(dialect, "-a ^ -2"), "!(neg(a) ^ -2)");
    EXPECT_EQ(expression(dialect, "f -1"), "(f - 1)");
    EXPECT_EQ(expression(dialect, "x -o"), "(x - o)");
  }
}

TEST(Operators, SequencingBindsTightestInFreeST2AndLoosestInFreeST3) {
  EXPECT_EQ(expression(two, "f $ 1 + 2"), "(pipe(1 f) + 2)");
  EXPECT_EQ(expression(three, "f $ 1 + 2"), "pipe((1 + 2) f)");
  EXPECT_EQ(expression(two, "a + b; c"), "(a + do((b) c))");
  EXPECT_EQ(expression(three, "a + b; c"), "do(((a + b)) c)");
  EXPECT_EQ(expression(two, "f $ -1; g"), "do((pipe(-1 f)) g)");
}

TEST(Operators, PipelinesListTheirStagesAsTheValueFlows) {
  EXPECT_EQ(expression(two, "h $ g $ x & e 1 & f"), "pipe(pipe(x (e 1) f) g h)");
  EXPECT_EQ(expression(three, "x |> select A |> send 1; y"), "do((pipe(x select(A) (send 1))) y)");
}

TEST(Operators, StandAloneAndInSections) {
  EXPECT_EQ(expression(two, "f (+) (/ 2) (2 /) (-) (- x)"), "(f + section!(/ 2) section(/ 2) - neg(x))");
  EXPECT_EQ(expression(three, "f (;) (|>) (::)"), "(f ; |> ::)");
}

TEST(Blocks, GatherLetsStepsAndBranches) {
  for (const Dialect dialect : {two, three}) {
    EXPECT_EQ(expression(dialect, "a; let x = b in c; if p then q; r else d; e"),
              "do((a) let(x b) (c) if(p do((q) r)) (d) e)");
    EXPECT_EQ(expression(dialect, "1 + let x = a in x * 2 + 3"), "(1 + do(let(x a) ((x * 2) + 3)))");
  }
  EXPECT_EQ(expression(two, "let x = a in b; c + d"), "do(let(x a) (do((b) c) + d))");
}

TEST(Expressions, ApplicationsAreFlat) {
  EXPECT_EQ(expression(two, "(f [A, B] x) [C] y"), "(f @(A) @(B) x @(C) y)");
  EXPECT_EQ(expression(three, "f @(A;b) @(C) x [1, y] []"), "(f @(seq(A b)) @(C) x list(1 y) [])");
}

TEST(Expressions, ATypeArgumentEndsAtASemicolon) {
  EXPECT_EQ(expression(three, "b |> g @Int; h x"), "do((pipe(b (g @(Int)))) (h x))");
  EXPECT_EQ(expression(three, "g @S; (h x)"), "do(((g @(S))) (h x))");
}

TEST(Expressions, WhatCanOnlyBeMoreOfATypeArgumentIsReadWithAWarning) {
  const std::pair<std::string, std::string> cases[] = {
      {"f = new @!Int;Close ()", "f = new @(!Int;Close) ()"},
      {"f = g @Int -> Int h", "f = g @(Int -> Int) h"},
      {"f : S;a -> a\nf c = g @S;a c", "f : S;a -> a\nf c = g @(S;a) c"}};
  for (const auto& [stored, mended] : cases) {
    const Parsed parsed(three, stored);
    ASSERT_EQ(parsed.diagnostics.size(), 1U) << stored;
    EXPECT_EQ(parsed.diagnostics[0].code, Code::UnbracketedTypeArgument);
    EXPECT_EQ(applyFix(parsed.diagnostics[0].fixes[0], stored, 0), mended);
    const Parsed bracketed(three, mended);
    EXPECT_EQ(parsed.shape(parsed.module), bracketed.shape(bracketed.module));
  }
}

TEST(Expressions, LambdasTakeOneParameterEach) {
  EXPECT_EQ(expression(two, "\\x:A c:!B;d -o x; y"), "fun(x A -o fun(c seq(msg!(B) d) -o do((x) y)))");
  EXPECT_EQ(expression(three, "λ_:()1-> x"), "fun(_ () 1-> x)");
}

TEST(Expressions, NewIsSyntaxInFreeST2AndANameInFreeST3) {
  EXPECT_EQ(expression(two, "new !A;B"), "new(seq(msg!(A) B))");
  EXPECT_EQ(expression(three, "new @A ()"), "(new @(A) ())");
}

TEST(Expressions, CollectIsMatchUnlessTheProgramDefinesIt) {
  EXPECT_EQ(expression(two, "case collect c of {A d -> d}"), "case!(c ((A d) d))");
  EXPECT_EQ(expression(two, "case collect c of {A d -> d}\ncollect x = x"), "case((collect c) ((A d) d))");
}

TEST(Expressions, RecordsAndAscriptions) {
  EXPECT_EQ(expression(two, "let {a = x} = f {a = 1} in (A x : <A: B>)"),
            "do(let((a(x)) (f (a(1)))) ((A x) (A(B))))");
}

TEST(Types, BindFromQuantifiersDownToDualof) {
  EXPECT_EQ(type(two, "forall a b . !A; dualof B; a -> b -o C"),
            "all(a all(b (seq(msg!(A) dual(B) a) -> (b -o C))))");
  EXPECT_EQ(type(two, "?A; rec x . &{L: x; x}"), "seq(msg(A) rec(x choice(L(seq(x x)))))");
  EXPECT_EQ(type(three, "*!*+{A, B} *-> [Int]"), "(shared(msg!(shared(choice!(A B)))) *-> (Int))");
}

TEST(Types, HaveUnicodeSpellings) {
  EXPECT_EQ(type(two, "∀α:SL . μx . ⊕{A: α} ⊸ β → x"), "all(α(SL) rec(x (choice!(A(α)) ⊸ (β → x))))");
}

TEST(Declarations, StartInTheFirstColumnUnlessABracketCloses) {
  EXPECT_EQ(module(two, "  type A = +{\n B: C\n}\n-- no\nf\n  x = x {- a\nb -} 1"),
            "((A choice!(B(C))) (f x (x 1)))");
}

TEST(Declarations, DataFieldsAreAsLongAsPossible) {
  EXPECT_EQ(module(two, "data D = A B -> C !E;F | G"), "((D (A (B -> C) seq(msg!(E) F)) (G)))");
}

TEST(Declarations, FreeST3HasPatternsGuardsOperatorsAndModules) {
  EXPECT_EQ(module(three, "f (A (x :: _)) [y]\n | p = 1\n | otherwise = 2"),
            "((f (A (:: x _)) (:: y ([])) do(if(p 1) 2)))");
  EXPECT_EQ(module(three, "(++), g : A\n[] ++ ys = ys"), "((++ A) (g A) (++ ([]) ys ys))");
  EXPECT_EQ(module(three, "module A.B where\nimport C.D"), "A.B(C.D)");
}

TEST(Declarations, FreeST3WordsAreNamesInFreeST2) {
  EXPECT_EQ(module(two, "module where import = otherwise"), "((module where import otherwise))");
}

TEST(Text, TakesUnusualSpacesAsSpaces) {
  EXPECT_EQ(module(two, "f\u00A0=\n\u00A0\t1\u200B\n\uFEFFg = 2\n\x1A"), "((f 1) (g 2))");
}

TEST(Literals, Numbers) {
  EXPECT_EQ(literal("-9223372036854775808").integer(), INT64_MIN);
  EXPECT_EQ(literal("0xFF").integer(), 255);
  EXPECT_EQ(literal("1_000").integer(), 1000);
  EXPECT_EQ(literal("007").integer(), 7);
  EXPECT_EQ(literal("-12.5e-1").floating(), -1.25);
  EXPECT_EQ(literal("1e3").floating(), 1000.0);
}

TEST(Literals, ALargeNumberWrapsWithAWarning) {
  const Parsed parsed(two, "f = 18446744073709551617");
  ASSERT_EQ(parsed.diagnostics.size(), 1U);
  EXPECT_EQ(severityOf(parsed.diagnostics[0].code), Severity::Warning);
  EXPECT_EQ(parsed.tree[parsed.lastChild(parsed.declaration())].integer(), 1);
}

TEST(Literals, HaveHaskellsEscapes) {
  EXPECT_EQ(literal(R"('\'')").payload, U'\'');
  EXPECT_EQ(literal(R"('\\')").payload, U'\\');
  EXPECT_EQ(literal("'😀'").payload, U'😀');
  const Parsed parsed(two, "f = \"\\955\\&1\\x41\\o101\\SOH\\SO\\^A\\DEL\\\n  \\--“\\\"\"");
  EXPECT_EQ(parsed.tree.string(parsed.lastChild(parsed.declaration())), "λ1AA\x01\x0E\x01\x7F--“\"");
}

TEST(Limits, ChainsAreNotNesting) {
  for (const Dialect dialect : {two, three, five}) {
    for (const char* link :
         {"let x = 1 in ", "a; ", "if a then b else ", "1 + ", "2 ^ ", "f $ ", "let x = 1 in a; ", "-1 * "}) {
      const Parsed parsed(dialect, "f = " + times(link, 3000) + "1");
      EXPECT_EQ(parsed.errors(), "") << link;
      EXPECT_GT(parsed.tree[parsed.lastChild(parsed.declaration())].childCount, 3000U) << link;
    }
  }
}

struct Nest {
  const char *start, *open, *core, *close;
};

TEST(Limits, EveryConstructNestsTo500AndNoFurtherThan512) {
  const Nest nests[] = {{"f = ", "(", "1", ")"},
                        {"f = ", "(1 + ", "1", ")"},
                        {"f = ", "[", "1", "]"},
                        {"f = ", "{a = ", "1", "}"},
                        {"f = ", "g (\\x:A -> ", "1", ")"},
                        {"f = ", "\\\\a => ", "1", ""},
                        {"f = ", "let x = ", "1", " in x"},
                        {"f = ", "if a then ", "1", " else 2"},
                        {"f = ", "case a of {A -> ", "1", "}"},
                        {"f = ", "case ", "a", " of {A -> 1}"},
                        {"f = ", "- ", "x", ""},
                        {"f = ", "1 + let x = 1 in ", "x", ""},
                        {"f : ", "(", "A", ")"},
                        {"f : ", "A -> ", "A", ""},
                        {"f : ", "dualof ", "A", ""},
                        {"f : ", "*!", "A", ""},
                        {"f : ", "rec a . +{A: ", "a", "}"},
                        {"f : ", "<A: ", "A", " >"},
                        {"f : forall ", "a ", ". A", ""},
                        {"f = \\", "x:A ", "-> 1", ""},
                        {"f = case a of {", "(A ", "x", ")"},
                        {"f = case a of {", "x :: ", "y", ""}};
  for (const auto& [start, open, core, close] : nests) {
    const std::string end = std::string_view(start).ends_with("{") ? " -> 1}" : "";
    EXPECT_EQ(Parsed(three, start + times(open, 500) + core + times(close, 500) + end).errors(), "") << open;
    const Parsed deep(three, start + times(open, 5000) + core + times(close, 5000) + end);
    ASSERT_EQ(deep.diagnostics.size(), 1U) << open;
    EXPECT_EQ(nameOf(deep.diagnostics[0].code), "nesting-too-deep") << open;
  }
}

TEST(Limits, ErrorsAreCapped) { EXPECT_EQ(Parsed(two, times("f = )\n", 1000)).diagnostics.size(), 50U); }

}  // namespace
}  // namespace parley
