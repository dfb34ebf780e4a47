#include "runtime/running.h"

namespace parley::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

const std::string saying = R"(
say : Int -> Int
say n = putStr (show n) ; n
)";

// `numbers [1, 2]` is a channel on which those have been sent.
const std::string streams = R"(
type Numbers = &{More: ?Int ; Numbers, Done: Wait}
emit : [Int] -> Dual Numbers -> ()
emit xs c = case xs of [] -> close (select Done c)
                       x :: rest -> emit rest (send x (select More c))
numbers : [Int] -> Numbers
numbers xs = forkWith (emit xs)
one : Int -> ?Int ; Wait
one n = forkWith (sendAndClose n)
)";

TEST(FreeST5, DeclarationsRunOnceAndInOrder) {
  EXPECT_EQ(run5(saying + R"(
a = say 1
(b, c) = (say 2, say 3)
total : () -> Int
total _ = a + b + c
a = say 4
main = say (total () + total () + a)
)")
                .output,
            "123416");
}

TEST(FreeST5, AKeptValueSurvivesCollections) {
  EXPECT_EQ(run5(R"(
table = map (\n -> (n, show n)) [1, 2, 3]
churn : Int -> Int
churn 0 = length table
churn n = length (show n) ; churn (n - 1)
_ = print (churn 30000, table)
)")
                .output,
            "(3, [(1, \"1\"),(2, \"2\"),(3, \"3\")])\n");
}

TEST(FreeST5, AllArgumentsAreEvaluatedBeforeAnyIsApplied) {
  EXPECT_EQ(run5(saying + R"(
staged : Int -> Int -> Int
staged a = putStr "-" ; (\b -> a - b)
_ = let f = staged in print (staged (say 1) (say 2), f (say 3) (say 5), say 6 |> f (say 7))
)")
                .output,
            "12-35-76-(-1, -2, 1)\n");
}

TEST(FreeST5, BothOperandsOfLogicAreEvaluated) {
  EXPECT_EQ(run5(saying + R"(
_ = print (False && say 1 > 0, True || say 2 > 0 || say 3 > 0, if 1 > 2 && say 4 > 0 then 1 else 0)
)")
                .output,
            "1234(False, True, 0)\n");
}

TEST(FreeST5, LocalFunctionsCaptureAnyNumberOfVariables) {
  EXPECT_EQ(run5(R"(
outer : Int -> Int -> Int -> Int -> [Int]
outer a b c d = [none 3, single 2, many 1, (\f -> f 2) many, head (map (both 1) [2]), if isEven 6 then 1 else 0]
  where
    none, single, many : Int -> Int
    none 0 = 0
    none n = 1 + none (n - 1)
    single 0 = a
    single n = (\m -> single m) (n - 1)
    many 0 = a + b + c + d
    many n = single 0 + many (n - 1)
    both : Int -> Int -> Int
    both x y = let deeper : Int -> Int
                   deeper z = many z + x + b
               in deeper y
    mutual
      isEven, isOdd : Int -> Bool
      isEven n = if n == a - 1 then True else isOdd (n - 1)
      isOdd n = if n == b - 10 then False else isEven (n - 1)
_ = print (outer 1 10 100 1000)
)")
                .output,
            "[3,1,1112,1113,1124,1]\n");
}

TEST(FreeST5, FailedGuardsLeadToTheNextClauseOrArm) {
  EXPECT_EQ(run5(saying + R"(
rate : Maybe Int -> Int
rate (Just n) | big = 1 | n == 5 = 2
  where big = say n > 7
rate Nothing | False = 3
rate (Just _) = 4
rate Nothing = 5
sign : Int -> Int
sign n = 10 + (case n of
  m | m < 0 -> -1 | m > 0 -> 1
  _ -> 0)
_ = print (map rate [Just 9, Just 5, Just 1, Nothing], map sign [-4, 0, 4])
)")
                .output,
            "951([1,2,4,5], [9,10,11])\n");
}

TEST(FreeST5, PatternsOfData) {
  EXPECT_EQ(run5(R"(
word : String -> Int
word "" = 0
word "né" = 1
word ['n', _] = 2
word whole@('x' :: _) = length whole
word _ = -1
number : (Int, Float, Int) -> Int
number (0, 0.5, _) = 1
number (-9223372036854775807, _, n) = n
number _ = 3
total : [Int]' -> Int
total []' = 0
total [x, y]' = x * y
total (x ::' xs) = x + total xs
_ = print (map word ["", "né", "no", "nét", "xyz"])
_ = print (map number [(0, 0.5, 9), (0 - 9223372036854775807, 0.5, 2), (0, 0.25, 9)], total [1, 2, 3]')
)")
                .output,
            "[0,1,2,-1,3]\n([1,2,3], 7)\n");
}

TEST(FreeST5, AStepIsTakenOnceHoweverManyClausesAreTried) {
  EXPECT_EQ(run5(streams + R"(
score : Numbers -> Int
score (&More (?0 ; &More (?0 ; c))) = 1000 + score c
score (&More (?x ; &More (?y ; c))) | x > y = 100 + score c
score (&More (?_ ; &Done Wait)) = 10
score (&More (?_ ; &More (?_ ; c))) = 1 + score c
score (&Done Wait) = 0
inside : (Int, [?Int ; Wait]') -> Int
inside (0, [?x ; Wait]') = x
inside (n, [?x ; Wait]') = n * x
inside (_, []') = 0
inside (_, (?x ; Wait) ::' rest) = x + inside (0, rest)
_ = print (score (numbers [0, 0, 2, 1, 1, 2, 0, 1, 7]), inside (2, [one 3]'), inside (2, [one 3, one 4]'))
)")
                .output,
            "(1112, 6, 7)\n");
}

TEST(FreeST5, AStepIsTakenWhenItsOwnArgumentArrives) {
  EXPECT_EQ(run5(streams + R"(
pick : Int -> (?Int ; Wait) -> Int -> (?Int ; Wait) -> Int -> Int
pick 0 (?x ; Wait) _ (?y ; Wait) 0 = x + y
pick _ (?1 ; Wait) b (?y ; Wait) c = b + y + c
pick a (?x ; Wait) b (?y ; Wait) c = a * x + b * y + c
_ = let f = pick 0 (one 1)
        g = f 10 (one 100)
        h = (\(?x ; Wait) (n : Int) -> x + n) (one 5)
    in print (g 0, g 1000, f 20 (one 200) 1, pick 2 (one 3) 4 (one 5) 6, h 1, h 2)
)")
                .output,
            "(101, 1110, 221, 32, 6, 7)\n");
}

TEST(FreeST5, ASharedPatternReceivesOnlyIfItsClauseIsReached) {
  EXPECT_EQ(run5(R"(
poll : Bool -> *?Int -> Int -> Int
poll False _ n = n
poll True (*?0 ; *?x) n = x + n
poll True (*?x) n = x * n
(out, into) = channel @*!Int
_ = out |> send_ 0 |> send_ 2 |> send_ 3 |> send_ 4
_ = let f = poll True into in print (poll False into 1, f 10, f 20, poll True into 5, receive_ into)
)")
                .output,
            "(1, 12, 22, 15, 4)\n");
}

TEST(FreeST5, TheBodyUnderAQuantifierRunsAtEachInstantiation) {
  EXPECT_EQ(run5(saying + R"(
empty : forall (a : *T) -> [a]
empty @a = say 1 ; [] @a
late : Int -> forall (a : *T) (b : *T) -> Maybe (a, b)
late 0 @a @b = say 2 ; Nothing
late n @a @b = say n ; Nothing
use : (forall (a : *T) -> [a]) -> Int
use xs = length (xs @Int) + length (xs @Char)
_ = let same = empty
        half = late 3 @Int
        plain = \@(a : *T) (x : a) -> x
        never = undefined
    in putStr "a" ; use same ; putStr "b" ; use [] ; half @Int ; half @Char ; late 0 @() @() ; say (plain 4)
)")
                .output,
            "a11b3324");
}

TEST(FreeST5, ALoopThroughInstantiationsTakesNoStack) {
  const Outcome outcome = run5("spin : forall (a : *T) -> a\nspin @a = spin @a\n_ = spin @Int",
                               {{.maxSteps = 400'000, .maxMemory = 1U << 20U}});
  EXPECT_EQ(outcome.diagnostic().code, Code::StepLimit);
}

TEST(FreeST5, ValuesPrint) {
  EXPECT_EQ(run5(R"(
data Tree a = Leaf | Node (Tree a) a (Tree a)
_ = print ((1, 2, 3), (1, (2, 3)), ((), 'a', "", [""], 2.5))
_ = print (Just (Node Leaf (-1) Leaf), Left @String @Int "a\n\"\1234\&5\SO\&H'")
_ = print (succ, channel @*!Int)
_ = putChar 'é' ; putStr "\t" ; putStrLn ("x" ++ show "y")
)")
                .output,
            "((1, 2, 3), (1, (2, 3)), ((), 'a', [], [[]], 2.5))\n"
            R"((Just (Node Leaf -1 Leaf), Left "a\n\"\1234\&5\SO\&H'"))"
            "\n(<closure>, (<channel>, <channel>))\né\tx\"y\"\n");
}

TEST(FreeST5, WhatNothingMatchesIsNamed) {
  const Outcome label = run5(streams + "f : Numbers -> Int\nf (&Done Wait) = 0\n_ = f (numbers [1])");
  EXPECT_EQ(label.diagnostic().message, "No pattern here matches what was received: `More`.");
  EXPECT_THAT(label.diagnostic().notes, ElementsAre("In `f`, called from the top level on line 12."));
  const Outcome two =
      run5(streams + "f : Int -> Numbers -> Int\nf n (&Done Wait) = n\n_ = f 7 (numbers [1])");
  EXPECT_EQ(two.diagnostic().message, "No pattern here matches `7` and `<channel>`.");
  EXPECT_THAT(two.diagnostic().notes, Contains("The patterns received `More`."));
  EXPECT_EQ(run5("f : String -> Int\nf s | null s = 0\n_ = f \"a\"").diagnostic().message,
            "No pattern here matches `\"a\"`.");
  EXPECT_EQ(run5("x | 1 > 2 = 0").diagnostic().message, "None of the guards here holds.");
  const Outcome reached = run5("f : Int -> Int\nf _ = undefined\n_ = f 1");
  EXPECT_EQ(reached.textAt(reached.diagnostic().span), "undefined");
}

TEST(FreeST5, ExitEndsTheProgramOrOneProcess) {
  const Outcome outcome = run5(R"(
(done, over) = channel @ForkJoin
_ = fork (\_ -> join done ; exitWith @() 9 ; putStr "child")
_ = await 1 over ; fork (\_ -> putStr "late") ; putStr "main"
_ = exitWith @() 7
_ = putStr "after"
)");
  EXPECT_EQ(outcome.output, "main");
  EXPECT_EQ(outcome.result.exitCode(), 7);
  EXPECT_THAT(outcome.result.diagnostics, ::testing::IsEmpty());
}

TEST(FreeST5, OutputAfterTheLastDeclarationIsNotedOnce) {
  const Outcome outcome = run5("_ = parallel 2 (\\_ -> putStr \"x\")");
  EXPECT_EQ(outcome.output, "xx");
  ASSERT_EQ(outcome.result.diagnostics.size(), 1U);
  EXPECT_EQ(outcome.diagnostic().code, Code::LateOutput);
  EXPECT_EQ(outcome.textAt(outcome.diagnostic().span), "putStr \"x\"");
}

TEST(FreeST5, ADeadlockNamesAnEndThatOnlyTheTopLevelHolds) {
  const Outcome outcome = run5(R"(
(out, into) = channel @*!Int
tell : Int -> ()
tell n = send_ n out ; ()
_ = receive_ into
)");
  EXPECT_THAT(outcome.diagnostic().message, HasSubstr("the main process waits here"));
  EXPECT_THAT(outcome.diagnostic().notes.at(0), HasSubstr("a value of the top level holds the other end"));
}

}  // namespace
}  // namespace parley::testing
