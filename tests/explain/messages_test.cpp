// The words of messages that a list of mistakes does not pin down.
#include "check/checking.h"
#include "explain/laws.h"

namespace parley::test {
namespace {

TEST(Spellings, TheLawKnowsAContrastOfEquals) {
  EXPECT_TRUE(contrastsEquals("`x` has the type `a`, but `a` is expected."));
  EXPECT_TRUE(contrastsEquals("This type argument should be `OutStream`, not `OutStream`."));
  EXPECT_FALSE(contrastsEquals("`a` has the type `a'`, but `a` is expected."));
}

TEST(Spellings, ALibraryTypeThatIsHiddenHasAnotherName) {
  const std::string program = "type OutStream = !Int; Close\nf : OutStream -> ()\nf c = hCloseOut «c»";
  EXPECT_TRUE(reports(three, program, {"protocol-mismatch", "`OutStream`, but `Library.OutStream` is"}));
  EXPECT_TRUE(reports(three, program, {"protocol-mismatch", "this hides the library's `OutStream`"}));
  const Analysis argument("type OutStream = Close\nf : () -> ()\nf _ = close (receive_ @OutStream stdout)",
                          {});
  EXPECT_EQ(brokenLaw(argument), "");
  EXPECT_TRUE(argument.diagnostics().at(0).fixes.empty());
}

TEST(Spellings, AHiddenVariableHasAPrime) {
  EXPECT_TRUE(reports(two, "f : forall a . a -> (forall a . a -> a)\nf x = \\\\a => \\y:a -> «x»",
                      {"type-mismatch", "has the type `a'`, but `a` is expected"}));
  EXPECT_TRUE(reports(three, "f : a -> ()\nf x = let g = \\\\a => \\y:a -> («x» : a) in ()",
                      {"type-mismatch", "this `a` is shown as `a'`"}));
}

TEST(Spellings, ACalleesVariableIsNotTakenForTheCallers) {
  EXPECT_TRUE(reports(two,
                      "f : forall k:SL . !Int; k -> k\nf c = send 1 c\n"
                      "g : forall k:SL . !Int; !Int; k -> k\ng c = f [k] (f [«k»] c)",
                      {"wrong-type-argument", "of type `!Int; _` and this one has `!Int; !Int; k`"}));
}

TEST(Spellings, TypesThatAreCutBeforeTheyDifferAreNotContrasted) {
  std::string start;
  for (int i = 0; i < 50; ++i) start += "!Int; ";
  EXPECT_TRUE(reports(three, "f : " + start + "Close -> " + start + "Wait\nf c = «c»",
                      {"protocol-mismatch", "though both start with"}));
}

TEST(End, ShowsThatAProgramIsFreeST3) {
  EXPECT_EQ(Analysis("type P = !Int; End\nf : dualof P -> dualof P\nf c = c", {}).dialect(), three);
  EXPECT_EQ(Analysis("type P = +{End: Skip}\nf : dualof P -> Int\nf c = c", {}).dialect(), two);
}

TEST(End, IsDatedAndBecomesCloseAtOneEndAndWaitAtTheOther) {
  const std::string main =
      "main : ()\nmain = let (a, b) = new @P () in fork (\\_:() 1-> close (send 1 a)); take b";
  const std::string take = "take c = let (_, c) = receive c in close c\n";
  EXPECT_TRUE(reports(three, "type P = !Int; «End»\ntake : dualof P -> ()\n" + take + main,
                      {"unknown-type", "FreeST 3.0 and 3.1", "in wait c"}));
  EXPECT_TRUE(reports(three, "type P = !Int; «End»\ntake : ?Int; End -> ()\n" + take + main,
                      {"unknown-type", "Write `Close` for the end that calls `close`", "?Int; Wait ->"}));
}

TEST(Trials, LeaveAnIndependentMistakeItsOwnError) {
  const Analysis analysis("f : Close -> ()\nf c = wait c\ng : Close -> ()\ng c = wait c\nn : Int\nn = 'a'",
                          {});
  ASSERT_EQ(analysis.diagnostics().size(), 3U);
  for (const size_t i : {0U, 1U}) {
    const Fix& fix = analysis.diagnostics()[i].fixes.at(0);
    EXPECT_EQ(fix.title, "Write `close`");
    EXPECT_EQ(fix.edits.size(), 1U);
  }
}

TEST(Trials, OneFixIsShownOnce) {
  const Analysis analysis("_ = print 1\n    print 2", {.dialect = five});
  EXPECT_EQ(analysis.diagnostics().at(0).fixes.size(), 1U);
}

TEST(Library, ItsConstructorsAreDescribedAndNotPointedAt) {
  EXPECT_TRUE(
      reports(five, "x : «Just» Int\nx = Just 1", {"unknown-type", "makes values of the type `Maybe`"}));
  EXPECT_TRUE(reports(five, "f : Maybe Int -> Int\nf «(Just x y)» = x\nf _ = 0",
                      {"pattern-mismatch", "declared as `Just a`"}));
}

TEST(Guess, AMultiplicityVariableShowsFreeST5DespiteAMistake) {
  const Analysis analysis("f : forall #m -> (Int -m-> Int) -> Int -m-> Int\nf g x = g 'x'", {});
  EXPECT_EQ(analysis.dialect(), five);
  const Analysis garbled("f : forall #m -> (Int m-> Int) -> Int\nf g = g 1", {});
  EXPECT_EQ(garbled.dialect(), five);
}

TEST(Choices, OneWithoutLabelsIsNotUsed) {
  const Analysis analysis("_ = forkWith (\\(c : +{: Close}) -> close (select A c))", {.dialect = five});
  ASSERT_EQ(analysis.diagnostics().size(), 1U);
  EXPECT_EQ(analysis.diagnostics()[0].code, Code::UnexpectedToken);
}

TEST(Differences, TellABoundVariableFromAFreeOneOfItsName) {
  EXPECT_TRUE(
      reports(five,
              "g : forall b -> (forall c -> b -> c -> Int) -> Int\ng _ = 1\n"
              "f : forall a -> (forall a -> a -> a -> Int) -> a -> Int\nf @a r _ = g @a «r»",
              {"type-mismatch",
               "has `a`, with the `a` that is bound within the type, and the expected one has `a`."}));
}

TEST(Brackets, OneThatIsClosedIsNotBlamedForALaterOne) {
  const Analysis analysis("_ = fork (\\_ print 1); print (2", {.dialect = five});
  EXPECT_EQ(analysis.diagnostics().at(0).message,
            "Expected `->` after the lambda's parameters, but found `)`.");
}

TEST(Habits, CompositionIsLooserThanDollar) {
  EXPECT_TRUE(
      reports(five, "_ = print . «succ $ 1»", {"type-mismatch", "looser than `$`", "(print . succ) $ 1"}));
}

TEST(Habits, AnArrowDecidesAMultiplicity) {
  EXPECT_TRUE(reports(five, "turn : [Close]' -> [Close]'\nturn = «foldl'» (\\r -> \\x -1-> x ::' r) []'",
                      {"kind-mismatch", "only if `m` is `1`"}));
}

TEST(Trials, AGuessThatDoesNotCheckIsNotShown) {
  const Analysis analysis("n : Int\nn = max(1, 'a')", {.dialect = three});
  ASSERT_EQ(analysis.diagnostics().size(), 1U);
  EXPECT_TRUE(analysis.diagnostics()[0].fixes.empty());
}

}  // namespace
}  // namespace parley::test
