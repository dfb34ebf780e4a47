// What a run does with its memory, and how it fails.
#include "runtime/running.h"

namespace parley::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

const Conditions smallMemory{{.maxMemory = 2U << 20U}};

TEST(Memory, AnEndlessLoopWithLittleLiveDataStaysFlat) {
  const Outcome outcome = run3(R"(
churn : Int -> [Int] -> String -> Float -> (Int, [Int], String, Float)
churn n kept text x =
  if n == 0 then (n, kept, text, x) else churn (n - 1) [n, 2 ^ 63 + n] (show @Int n ^^ "!") (x +. 1.0)
main : (Int, [Int], String, Float)
main = churn 100000 [] "" 0.0
)",
                               smallMemory);
  EXPECT_EQ(outcome.output, "(0, [1,-9223372036854775807], 1!, 100000.0)\n");
}

// Each limit makes the collections fall at other instructions.
TEST(Memory, EveryKindOfValueSurvivesACollectionAnywhere) {
  const std::string source = R"(
data Box = Box Float String [Int] (Int -> Int)
pack : Int -> Float -> String -> Box
pack n x text = Box (x *. 2.0) (text ^^ show @Int n) [n, 2 ^ 63] (\m:Int -> m + n)
open : ?Box;Wait -> ()
open c = case receiveAndWait @Box c of { Box x text list f -> print @(Float, String, [Int], Int) (x, text, list, f 1) }
once : () -> ()
once _ =
  let make = pack in
  let later = make (readInt (hGetLine_ stdin)) in
  open (forkWith @(?Box;Wait) @() (sendAndClose @Box (later 1.5 "n")))
main : ()
main = repeat @() 40 once
)";
  const std::string expected = repeated("(3.0, n7, [7,-9223372036854775808], 8)\n", 40) + "()\n";
  for (uint64_t bytes = 3000; bytes < 3800; bytes += 16) {
    EXPECT_EQ(run3(source, {{.maxMemory = bytes}, repeated("7\n", 40)}).output, expected) << bytes;
  }
}

TEST(Memory, ChannelsThatHoldEachOtherAreCollected) {
  EXPECT_EQ(run3(R"(
type Knot = *!Knot
tie : () -> ()
tie _ =
  let (a, _) = new @Knot () in
  let (b, _) = new @Knot () in
  send_ @Knot a b; send_ @Knot b a
main : ()
main = repeat @() 50000 tie
)",
                 smallMemory)
                .output,
            "()\n");
}

TEST(Memory, ProcessesThatNothingCanWakeAreCollected) {
  const Outcome outcome = run3(showing("()", R"(
    repeat @() 50000 (\_:() -> let (_, r) = new @(*!Int) () in fork (\_:() 1-> receive_ @Int r)))"),
                               smallMemory);
  EXPECT_EQ(outcome.diagnostic().message, "When the program ended, 50,000 processes were still waiting.");
}

const std::string numbers = R"(
type Numbers : SL = +{More: !Int; Numbers, End: Skip}
produce : Int -> Numbers -> Skip
produce n c = if n == 0 then select End c else produce (n - 1) (select More c & send n)
idle : Int -> Int
idle n = if n == 0 then 1 else idle (n - 1)
consume : Int -> dualof Numbers -> Int
consume total c = match c with {
  More c -> let (_, c) = receive c in consume (total + idle 20) c,
  End _ -> total }
)";

TEST(Memory, AFastProducerWaitsForItsConsumer) {
  const std::string main =
      "main : Int\nmain = let (w, r) = new Numbers in fork (produce 100000 w); consume 0 r";
  EXPECT_EQ(run2(numbers + main, smallMemory).output, "100000\n");
}

TEST(Memory, ABufferStillGrowsWhenItMust) {
  const std::string main = "main : Int\nmain = let (w, r) = new Numbers in ";
  EXPECT_EQ(run2(numbers + main + "produce 20000 w; consume 0 r").output, "20000\n");
  EXPECT_EQ(run2(numbers + main + "fork (idle (-1)); produce 3000 w; consume 0 r").output, "3000\n");
}

TEST(Memory, AVariableThatIsNotUsedAgainKeepsNothingAlive) {
  EXPECT_EQ(run3(R"(
import List
upTo : Int -> [Int] -> [Int]
upTo n done = if n == 0 then done else upTo (n - 1) (n :: done)
nest : Int -> Int
nest depth = if depth == 0 then 0 else let big = upTo 5000 [] in let first = head big in first + nest (depth - 1)
main : Int
main = nest 50
)",
                 smallMemory)
                .output,
            "50\n");
}

const std::string peano = R"(
data N = Z | S N | Both N N
wrap : Int -> N
wrap n = if n == 0 then Z else S (wrap (n - 1))
double : Int -> N -> N
double n x = if n == 0 then x else double (n - 1) (Both x x)
main : N
)";

TEST(Memory, DeepValuesAreBuiltCollectedAndPrintedWithoutRecursion) {
  constexpr size_t depth = 200'000;
  const std::string expected = "S " + repeated("(S ", depth - 1) + "Z" + repeated(")", depth - 1) + "\n";
  EXPECT_TRUE(run2(peano + "main = wrap " + std::to_string(depth)).output == expected);
}

void expectLimit(const Outcome& outcome, Code code, const std::string& named) {
  EXPECT_EQ(outcome.result.exitCode(), 5);
  EXPECT_EQ(outcome.diagnostic().code, code);
  EXPECT_THAT(outcome.diagnostic().message, HasSubstr(named));
}

TEST(Limits, Steps) {
  const std::string source = numbers + "main : Int\nmain = idle 99";
  EXPECT_EQ(run2(source, {{.maxSteps = 100}}).output, "1\n");
  const Outcome outcome = run2(source, {{.maxSteps = 99}});
  expectLimit(outcome, Code::StepLimit, "99 steps");
  EXPECT_EQ(outcome.textAt(outcome.diagnostic().span), "idle (n - 1)");
}

TEST(Limits, Memory) {
  expectLimit(run2(peano + "main = double (-1) Z", smallMemory), Code::MemoryLimit, "2 MiB");
  expectLimit(run2(peano + "main = wrap (-1)", smallMemory), Code::MemoryLimit, "2 MiB");
  expectLimit(run2(numbers + "main : Int\nmain = let (w, r) = new Numbers in produce (-1) w; consume 0 r",
                   smallMemory),
              Code::MemoryLimit, "2 MiB");
  expectLimit(run2("main : ()\nmain = fork main; fork main; main", smallMemory), Code::MemoryLimit, "2 MiB");
  expectLimit(run2(peano + "main = S Z", {{.maxMemory = 10}}), Code::MemoryLimit, "10 bytes");
}

TEST(Limits, Text) {
  expectLimit(run2(peano + "main = double 90 Z", smallMemory), Code::MemoryLimit, "printed value");
  expectLimit(run3("grow : String -> ()\ngrow s = grow (s ^^ s)\nmain : ()\nmain = grow \"x\""),
              Code::MemoryLimit, "64 MiB");
}

TEST(Limits, CallDepth) { expectLimit(run2("main : Int\nmain = 1 + main"), Code::DepthLimit, "12,000,000"); }

TEST(Limits, Processes) {
  expectLimit(run2("bomb : Int -> ()\nbomb n = fork (bomb n); bomb n\nmain : ()\nmain = bomb 0"),
              Code::ProcessLimit, "2,000,000");
}

TEST(Errors, GiveThePlaceAndAShortCallStack) {
  const Outcome outcome = run2(R"(
down : Int -> Int
down n = if n == 0 then 7 / n else 1 + down (n - 1)
work : !Int -> Skip
work c = send (down 1000) c
main : Int
main = let (w, r) = new !Int in fork (work w); let (x, _) = receive r in x
)");
  EXPECT_EQ(outcome.result.exitCode(), 3);
  EXPECT_EQ(outcome.textAt(outcome.diagnostic().span), "7 / n");
  EXPECT_THAT(
      outcome.diagnostic().notes,
      ElementsAre("In `down`, called from `down` on line 3 (1,000 times), called from `work` on line 5.",
                  "This happened in process 1 (`work`), which was forked on line 7."));
}

TEST(Errors, InTheLibraryPointAtTheProgram) {
  const Outcome outcome = run3(showing("Int", "last (tail [1])"));
  EXPECT_EQ(outcome.textAt(outcome.diagnostic().span), "last (tail [1])");
}

TEST(Errors, AMissingCaseShowsTheValue) {
  const Outcome outcome = run2(peano + "main = case wrap 2 of { Z -> Z, Both x _ -> x }");
  EXPECT_EQ(outcome.diagnostic().message, "No pattern here matches `S (S Z)`.");
  EXPECT_EQ(outcome.textAt(outcome.diagnostic().span), "case wrap 2");
}

}  // namespace
}  // namespace parley::testing
