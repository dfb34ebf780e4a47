#include "api/annotate.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <random>

#include "cli/invoke.h"
#include "explain/programs.h"

namespace parley::cli {
namespace {

std::string annotated(const std::string& source, const std::string& options = "") {
  const FakeTerminal result = invoke(fmt::format("annotate {}a.fst", options), {{"a.fst", source}});
  EXPECT_EQ(result.err, "");
  EXPECT_EQ(invoke(fmt::format("check -q --no-infer {}a.fst", options), {{"a.fst", result.out}}).err, "");
  return result.out;
}

std::string inFreeST5(const std::string& source) { return annotated(source, "--dialect=5 "); }

TEST(Annotate, WritesEachArgumentWhereItBelongs) {
  EXPECT_EQ(inFreeST5("_ = print (map id [1]) -- stays"),
            "_ = print @[Int] (map @Int @Int (id @Int) [1]) -- stays");
  EXPECT_EQ(inFreeST5("f : !Int; Close -> ()\nf c = c |> send 1 |> close"),
            "f : !Int; Close -> ()\nf c = c |> send #* @Int 1 @Close |> close");
  EXPECT_EQ(inFreeST5("_ = const @_ @Char 1 'c' :: []"), "_ = const @Int @Char 1 'c' :: [] @Int");
  EXPECT_EQ(inFreeST5("k : Int -> forall a -> [a]\nk _ = []\n_ = sum (1 |> k)"),
            "k : Int -> forall a -> [a]\nk _ = \\@a -> [] @a\n_ = sum ((1 |> k) @Int)");
}

TEST(Annotate, NeedsNoFlagInTheOlderDialects) {
  EXPECT_EQ(annotated("f : (Int, Bool) -o Int\nf p = fst p"),
            "f : (Int, Bool) -o Int\nf p = fst [Int] [Bool] p");
  EXPECT_EQ(annotated("f : (a, *!a) -> a\nf p = fst p", "--dialect=3 "),
            "f : (a, *!a) -> a\nf p = fst @a @(*!a) p");
}

TEST(Annotate, NamesTheVariablesThatItMentions) {
  EXPECT_EQ(inFreeST5("f : a -> b -> b\nf _ y = id y"), "f : a -> b -> b\nf @_ @b _ y = id @b y");
  EXPECT_EQ(inFreeST5("f : a -> a\nf @_ x = id x"), "f : a -> a\nf @a x = id @a x");
  EXPECT_EQ(inFreeST5("f : (a, a) -> (a, a)\nf = swap"), "f : (a, a) -> (a, a)\nf = \\@a -> swap @a @a");
  EXPECT_EQ(inFreeST5("f : Int -> forall a -> a -> a\nf = \\n x -> id x"),
            "f : Int -> forall a -> a -> a\nf = \\n @a x -> id @a x");
  EXPECT_EQ(inFreeST5("f : a -> forall b -> b -> a\nf @a x = \\@a y -> const x (y : a)"),
            "f : a -> forall b -> b -> a\nf @a x = \\@a1 y -> const @a @a1 x (y : a1)");
  // The local signature would no longer be polymorphic if the new parameter were `a`.
  EXPECT_EQ(inFreeST5("f : a -> a\nf x = g x\n  where\n    g : a -> a\n    g y = y"),
            "f : a -> a\nf @a1 x = g @a1 x\n  where\n    g : a -> a\n    g y = y");
}

TEST(Annotate, KeepsTheLayout) {
  EXPECT_EQ(inFreeST5("n = case id 1 of 0 -> 1\n                 _ -> let a = 1\n                          b "
                      "= 2 in b\nm = 1"),
            "n = case id @Int 1 of 0 -> 1\n                      _ -> let a = 1\n                            "
            "   b = 2 in b\nm = 1");
}

TEST(Annotate, PrintsNothingForAProgramWithErrors) {
  const FakeTerminal result = invoke("annotate a.fst", {{"a.fst", "_ = print (id nowhere)"}});
  EXPECT_EQ(result.status, 1);
  EXPECT_EQ(result.out, "");
  EXPECT_NE(result.err.find("unknown-name"), std::string::npos);
}

// Takes the type arguments out of the calls that `isChosen` picks. A new channel keeps its protocol.
std::string erased(Analysis& analysis, const std::function<bool()>& isChosen) {
  const Tree& tree = analysis.tree();
  Fix erasure;
  for (uint32_t index = 0; index < tree.size(); ++index) {
    const std::span<const NodeId> parts = tree.children(NodeId{index});
    if (tree[NodeId{index}].kind != NodeKind::Apply ||
        !analysis.mainFile().span().touches(tree[parts[0]].span.begin))
      continue;
    const Node& head = tree[parts[0]];
    if (head.kind == NodeKind::Channel || head.kind == NodeKind::SendType ||
        analysis.names().text(head.name) == "new" || !isChosen())
      continue;
    for (const NodeId part : parts) {
      if (tree[part].kind == NodeKind::TypeArgument || tree[part].kind == NodeKind::MultiplicityArgument)
        erasure.edits.push_back({tree[part].span, ""});
    }
  }
  // Blanks keep the layout.
  for (Edit& edit : erasure.edits) edit.text.assign(edit.span.end - edit.span.begin, ' ');
  return applyFix(erasure, analysis.mainFile().text, analysis.mainFile().base);
}

TEST(Annotate, GivesBackAProgramFromWhichArgumentsWereErased) {
  std::map<std::string, std::string> programs = test::programsIn("tests/programs");
  programs.merge(test::programsIn("web/examples"));
  std::mt19937 random(14);
  std::map<Dialect, int> erasures;
  for (const auto& [path, text] : programs) {
    Analysis original(text, {});
    if (original.hasErrors()) continue;
    SCOPED_TRACE(path);
    const Dialect dialect = original.dialect();
    Analysis full(annotate(original), {.dialect = dialect, .infer = false});
    ASSERT_FALSE(full.hasErrors()) << full.mainFile().text;
    const auto outcome = [&](const std::string& source) {
      const FakeTerminal run = invoke(
          fmt::format("run -q --infer --max-steps=20000 --dialect={} a.fst", static_cast<int>(dialect)),
          {{"a.fst", source}});
      return std::pair(run.status, run.out);
    };
    for (const unsigned keptOfFour : {0U, 2U}) {
      const std::string bare = erased(full, [&] { return random() % 4 >= keptOfFour; });
      if (bare == full.mainFile().text) continue;
      ++erasures[dialect];
      EXPECT_EQ(outcome(bare), outcome(text)) << bare;
      Analysis inferred(bare, {.dialect = dialect, .infer = true});
      const std::string again = annotate(inferred);
      EXPECT_FALSE(Analysis(again, {.dialect = dialect, .infer = false}).hasErrors()) << again;
    }
  }
  for (const Dialect dialect : {Dialect::FreeST2, Dialect::FreeST3, Dialect::FreeST5})
    EXPECT_GE(erasures[dialect], 4);
}

}  // namespace
}  // namespace parley::cli
