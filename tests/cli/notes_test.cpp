// Markdown blocks that build on earlier ones.
#include "api/notes.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "api/editor.h"
#include "cli/invoke.h"

namespace parley::cli {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using Blocks = std::vector<std::string>;

std::string markdownOf(const Blocks& blocks) {
  std::string text;
  for (const std::string& block : blocks) text += "```freest\n" + block + "\n```\n";
  return text;
}

FakeTerminal checkAll(const Blocks& blocks, const std::string& flags = "--dialect=3") {
  return invoke("check --continue notes.md " + flags, {{"notes.md", markdownOf(blocks)}});
}

FakeTerminal runLast(const Blocks& blocks, const std::string& flags = "--dialect=3") {
  const std::string before = markdownOf({blocks.begin(), blocks.end() - 1});
  const auto line = std::count(before.begin(), before.end(), '\n') + 1;
  return invoke(fmt::format("run --continue --line={} {} notes.md", line, flags),
                {{"notes.md", markdownOf(blocks)}});
}

// The output, then the diagnostics.
std::string shownBy(const Blocks& blocks, const std::string& flags = "--dialect=3") {
  const FakeTerminal result = runLast(blocks, flags);
  return result.out + result.err;
}

const char* const twice = "twice : Int -> Int\ntwice n = 2 * n";

TEST(Continue, BringsNamesTypesAndConstructors) {
  const Blocks blocks = {"data Light = Red | Green", "type Wait' = Int",
                         "pause : Light -> Wait'\npause l = case l of {Red -> 30, Green -> 0}", "pause Red"};
  EXPECT_EQ(shownBy(blocks), "30\n");
  EXPECT_EQ(shownBy(blocks, "--dialect=2"), "30\n");
  EXPECT_EQ(checkAll(blocks).err, "parley: notes.md has 4 blocks: 4 accepted\n");
}

TEST(Continue, IsOffUnlessTheCommandOrTheBlockAsks) {
  const auto status = [](const std::string& flag, const std::string& option) {
    return invoke(
               "check notes.md " + flag,
               {{"notes.md", markdownOf({twice, "-- parley: " + option + "\nmain : Int\nmain = twice 1"})}})
        .status;
  };
  EXPECT_EQ(status("", ""), 1);
  EXPECT_EQ(status("", "continue"), 0);
  EXPECT_EQ(status("--continue", "continue=false"), 1);
}

TEST(Continue, InfersForABlockThatAsksAndForThoseThatDrawOnIt) {
  const std::string same = "same : forall a . a -> a\nsame x = x";
  const std::string one = "one : Int\none = same 1";
  EXPECT_EQ(shownBy({same, "-- parley: infer\n" + one, "one + 1"}, "--dialect=2"), "2\n");
  EXPECT_EQ(checkAll({same, "-- parley: dialect=2\n" + one}).status, 1);
}

TEST(Continue, TakesTheNearestDeclarationThatChecks) {
  EXPECT_EQ(shownBy({"n : Int\nn = 1", "n : Int\nn = 2\nbad : Int\nbad = 'x'", "n : Int\nn = True",
                     "n : Int\nn = (", "n"}),
            "2\n");
  EXPECT_EQ(shownBy({"succ : Int -> Int\nsucc n = False", "succ 1"}), "2\n");
}

TEST(Continue, ReadsEachDeclarationAsOfItsOwnPlace) {
  EXPECT_EQ(shownBy({"n : Int\nn = 1", "old : Int\nold = (n)", "n : Int\nn = 20", "old + n"}), "21\n");
  EXPECT_EQ(shownBy({"n : Int\nn = 1", "old : Int\nold = n", "n, main : Int\nn = 20\nmain = old + n"}),
            "21\n");
  EXPECT_EQ(
      shownBy({"type T = Int", "f : T -> T\nf x = x + 1", "type T = Bool", "b : T\nb = True", "(f 1, b)"}),
      "(2, True)\n");
  EXPECT_EQ(shownBy({"data D = A | B Int", "f : Int\nf = case B 4 of {A -> 0, B n -> n}", "data D = B Bool",
                     "(f, B True)"}),
            "(4, B True)\n");
}

TEST(Continue, KeepsTheLibrarysMeaningForWhatCameBeforeARedefinition) {
  EXPECT_EQ(shownBy({"next : Int\nnext = succ 1", "succ : Int -> Int\nsucc n = n + 100", "(next, succ 1)"}),
            "(2, 101)\n");
  EXPECT_EQ(shownBy({"next : Int\nnext = succ 1",
                     "succ : Int -> Int\nsucc n = 9\nmain : Int\nmain = next + succ 0"}),
            "11\n");
}

TEST(Continue, TakesARepeatedTypeForTheSame) {
  EXPECT_EQ(shownBy({"data D = A | B", "first : D\nfirst = A", "data D = A | B", "(first, B)"}), "(A, B)\n");
}

TEST(Continue, BringsOnlyWhatIsNeeded) {
  const char* loud = "main : ()\nmain = putStrLn \"earlier\"\nn : Int\nn = 3";
  EXPECT_EQ(shownBy({loud, "n"}), "3\n");
  EXPECT_EQ(shownBy({loud, "again : ()\nagain = main"}), "");
  EXPECT_EQ(shownBy({loud, "main"}), "earlier\n");
  const char* linear = "f : Int 1-> Int\nf = \\x:Int 1-> x\nmain : Int\nmain = f 1";
  EXPECT_EQ(shownBy({linear, "let f = 5 in (\\g:Int -> g) f"}), "5\n");
}

TEST(Continue, LetsALaterBlockUseALinearDefinition) {
  const char* linear = "once : Int 1-> Int\nonce = \\x:Int 1-> x + 1";
  EXPECT_EQ(shownBy({linear, "once 1"}), "2\n");
  EXPECT_EQ(checkAll({linear, "once 1"}).status, 0);
  EXPECT_THAT(checkAll({linear, "1"}).err, HasSubstr("unused-linear"));
}

TEST(Continue, JoinsASignatureToLaterClauses) {
  EXPECT_EQ(shownBy({"f, g : Int -> Int", "f n = n + 1", "g n = f n", "f n = n + 10", "(f 0, g 0)"}),
            "(10, 1)\n");
  EXPECT_EQ(shownBy({twice, "twice : Bool\ntwice = 1", "twice n = n + n + 1", "twice 1"}), "3\n");
  EXPECT_EQ(checkAll({"type N = Int\nf : N -> N", "f n = n"}).status, 0);
  for (const char* dialect : {"--dialect=3", "--dialect=5"}) {
    const Blocks shared = {"f, g, h : Int -> Int\ng n = n + 1", "f n = g n\nh n = f n", "h 1"};
    EXPECT_EQ(checkAll(shared, dialect).err, "parley: notes.md has 3 blocks: 3 accepted\n");
    EXPECT_EQ(shownBy(shared, dialect), "2\n");
  }
}

TEST(Continue, JoinsClausesThatAreShownOneAtATime) {
  const Blocks blocks = {"type Ask = &{One: Wait, Two: Wait}", "serve : Ask -> Int",
                         "serve (One c) = wait c; 1", "serve (Two c) = wait c; 2",
                         "let (s, c) = new @Ask () in\nfork (\\_:() 1-> c |> select One |> close);\nserve s"};
  EXPECT_EQ(shownBy(blocks), "1\n");
  EXPECT_EQ(checkAll(blocks).err, "parley: notes.md has 5 blocks: 3 accepted, 2 no program (lines 4, 7)\n");
}

TEST(Continue, IsNotSpoiltByRepeatsOfTheLibraryOrByLaws) {
  const Blocks blocks = {"data Bool = True | False",
                         "not True = False",
                         "x + y = y + x",
                         "succ : Int -> Int",
                         twice,
                         "twice n = twice (n + 0)",
                         "(not False, succ 1 + twice 2)"};
  EXPECT_EQ(shownBy(blocks), "(True, 6)\n");
  EXPECT_EQ(checkAll(blocks).status, 0);
}

TEST(Continue, BringsImports) {
  EXPECT_EQ(shownBy({"import List", "two : Int\ntwo = length [1, 2]", "sum [two, 3]"}), "5\n");
  const FakeTerminal result =
      invoke("run --continue --line=4 notes.md",
             {{"notes.md", markdownOf({"import M", "m"})}, {"M.fst", "module M where\nm : Int\nm = 8"}});
  EXPECT_EQ(result.out + result.err, "8\n");
}

TEST(Continue, ShowsTheValueOfAnExpressionUnlessItIsUnit) {
  EXPECT_EQ(shownBy({"let x = 2 in\n-- the result\nx * x -- four"}), "4\n");
  EXPECT_EQ(shownBy({"putStrLn \"only this\""}), "only this\n");
  EXPECT_EQ(shownBy({"main : ()\nmain = ()"}), "()\n");
}

TEST(Continue, CountsWhatIsNoProgram) {
  for (const char* fragment : {"!Int; Close", "Int -> Int", "Bool", "twice : Int -> Int", "f : Int\nf = ...",
                               "f x = …", "-- nothing", "freest> twice 2\n4", "dualof (dualof T) = T",
                               "Skip; T ≡ T", "twice (m + n) = twice m + twice n", "twice x == x + x",
                               "send 5 c", "Just : a -> Maybe a", "new @(!Int; Close) ()"}) {
    const FakeTerminal result = checkAll({twice, fragment});
    EXPECT_EQ(result.err, "parley: notes.md has 2 blocks: 1 accepted, 1 no program (line 5)\n") << fragment;
    EXPECT_EQ(runLast({twice, fragment}).status, 2) << fragment;
  }
}

TEST(Continue, ExcusesNoBrokenProgram) {
  for (const char* broken :
       {"f : Int\nf = 1 +", "f : Int -> Int\nf x x", "g x = x", "twice n = True", "twice True", "twcie 3",
        "twice (1 +", "type T = !Int;; Close", "data D = d", "f : Int\nf = \"...\""}) {
    EXPECT_THAT(checkAll({twice, broken}).err, HasSubstr("1 accepted, 1 rejected (line 5)")) << broken;
  }
}

TEST(Continue, SuggestsAndCompletesTheNamesOfEarlierBlocks) {
  EXPECT_THAT(shownBy({twice, "twcie 3"}), HasSubstr("`twice`"));
  Notes notes({{twice}, {"1 + tw\n"}}, {.dialect = Dialect::FreeST3});
  EXPECT_THAT(completionsAt(*notes.show(1, {}).analysis, {1, 7}),
              testing::Contains(testing::Field(&Completion::label, "twice")));
}

TEST(Continue, LendsWhatStandsUnderAHeaderThatFreeST5Lacks) {
  const Blocks blocks = {"module M where\n\nn : Int\nn = 1", "n"};
  EXPECT_THAT(checkAll(blocks, "--dialect=5").err, HasSubstr("1 accepted, 1 rejected (line 1)"));
}

TEST(Continue, ReadsThePageInTheDialectOfMostBlocks) {
  EXPECT_EQ(shownBy({twice, "f : Int -> Int 1-> Int\nf x y = x", "print @Int (twice 2)"}, ""), "4\n");
  EXPECT_EQ(shownBy({twice, "half : Float\nhalf = 0.5", "half *. half", "printIntLn (twice 2)"}, ""), "4\n");
}

TEST(Continue, PlacesEverythingInTheMarkdownFile) {
  EXPECT_THAT(shownBy({twice, "1 +\n  twice True"}),
              AllOf(HasSubstr("notes.md:7:9: error"), Not(HasSubstr("main"))));
  const FakeTerminal failed = runLast({"-- padding", "ratio : Int -> Int\nratio n = div 1 n", "ratio 0"});
  EXPECT_THAT(failed.err, HasSubstr("notes.md:6:11: error[division-by-zero]"));
  EXPECT_EQ(failed.status, 3);
  EXPECT_THAT(
      shownBy({"-- padding", "say : () -> ()\nsay _ = putStrLn \"a\"", "say ()"}, "--dialect=3 --trace=-"),
      HasSubstr(R"("start":{"line":6,"column":9})"));
}

TEST(RunBlock, FollowsItsOptions) {
  EXPECT_EQ(shownBy({"-- parley: stdin=\"O'Brien\"\ngetLine"}), "O'Brien\n");
  const char* both = "let (a, b) = new !Int in\nlet _ = send 1 a in\nlet (n, _) = receive b in n";
  EXPECT_EQ(runLast({std::string("-- parley: channels=sync\n") + both}, "").status, 4);
  EXPECT_EQ(runLast({std::string("-- parley: channels=sync\n") + both}, "--channels=buffered").out, "1\n");
}

TEST(RunBlock, NeedsTheLineOfAnOpeningFence) {
  const FakeTerminal result = invoke("run --line=6 notes.md", {{"notes.md", markdownOf({twice, "1"})}});
  EXPECT_THAT(result.err, HasSubstr("one has it on line 5"));
  EXPECT_EQ(result.status, 2);
}

TEST(Edits, ReachLaterBlocksWithTheirErrors) {
  Notes notes({{"n : Int\nn = 1"}, {"n : Int\nn = 'x'"}, {"m : Int\nm = n"}, {"m"}},
              {.dialect = Dialect::FreeST3});
  notes.edit(0, "n : Int\nn = True");
  const BlockProgram program = notes.program(3);
  const Analysis analysis(program.text, {.dialect = program.dialect});
  ASSERT_EQ(analysis.diagnostics().size(), 1U);
  EXPECT_EQ(program.origin(analysis.diagnostics()[0].span.begin - analysis.mainFile().base),
            std::pair(0U, 12U));
  notes.edit(1, "n : Int\nn = 'y'");
  EXPECT_THAT(notes.program(3).text, HasSubstr("n = True"));
  notes.edit(1, "n : Int\nn = 7");
  EXPECT_THAT(notes.program(3).text, AllOf(HasSubstr("n = 7"), Not(HasSubstr("True"))));
}

Position shownStart(const ShownBlock& shown, const Diagnostic& diagnostic) {
  return shown.analysis->mainFile().shownPosition(diagnostic.span.begin);
}

TEST(Showing, CountsTheLinesOnShowAndThenTheSetup) {
  Notes notes(
      {{"n : Int\nn = 1\n", "the first"}, {"h : Int\nh = 2\nm : Int\nm = n + h + True\n", "the second"}},
      {.dialect = Dialect::FreeST3});
  notes.edit(0, "n : Int\nn = 'x'\n");
  const ShownBlock shown = notes.show(1, {1, 2});
  std::vector<std::string> setup;
  for (const SetupLine& line : shown.setup)
    setup.push_back(fmt::format("{}.{} {}", line.block.value_or(9), line.line, line.text));
  EXPECT_THAT(setup, testing::ElementsAre("0.0 -- From the first", "0.1 n : Int", "0.2 n = 'x'", "9.0 ",
                                          "1.1 h : Int", "1.2 h = 2"));
  const Diagnostics& errors = shown.analysis->diagnostics();
  ASSERT_EQ(errors.size(), 2U);
  EXPECT_EQ(shownStart(shown, errors[0]), (Position{5, 5}));
  EXPECT_EQ(errors[0].notes.back(), "This comes from the first.");
  EXPECT_EQ(shownStart(shown, errors[1]), (Position{2, 13}));
  EXPECT_EQ(infoAt(*shown.analysis, {2, 9}).subject.value().name, "h");
}

TEST(Showing, HidesWhatMakesAnExpressionAProgram) {
  Notes notes({{std::string(twice) + "\n"}, {"-- λ\n1 +\n  unheard 3\n"}}, {.dialect = Dialect::FreeST3});
  const ShownBlock shown = notes.show(1, {});
  EXPECT_TRUE(shown.setup.empty());
  ASSERT_EQ(shown.analysis->diagnostics().size(), 1U);
  EXPECT_EQ(shownStart(shown, shown.analysis->diagnostics()[0]), (Position{3, 3}));
  EXPECT_EQ(infoAt(*shown.analysis, {2, 1}).subject.value().type.text, "Int");
}

TEST(Showing, OffersNoFixForWhatIsHidden) {
  Notes notes({{.text = "type A = Itn\ntype B = Bol\n", .continues = false}}, {.dialect = Dialect::FreeST3});
  const auto fixes = [&](uint32_t hidden) {
    return notes.show(0, {hidden}).analysis->diagnostics().at(0).fixes.size();
  };
  EXPECT_EQ(fixes(1), 0U);
  EXPECT_EQ(fixes(2), 1U);
}

}  // namespace
}  // namespace parley::cli
