#include "runtime/running.h"

namespace parley::testing {
namespace {

const std::string noisy = R"(
say : Int -> Int
say n = printInt n; n
)";

TEST(Compile, ArgumentsAreEvaluatedFromTheLeft) {
  EXPECT_EQ(run2(noisy + R"(
five : Int -> Int -> Int -> Int -> Int -> Int
five a b c d e = a - b + c * d - e
main : (Int, Int, {b: Int, a: Int})
main = (five (say 1) (say 2) (say 3) (say 4) (say 5), say 6 ^ say 1 ^ say 7, {b = say 8, a = say 9})
)")
                .output,
            "12345617"
            "89(6, 6, {a = 9, b = 8})\n");
}

TEST(Compile, AFunctionActsBeforeItsNextArgumentIsEvaluated) {
  EXPECT_EQ(run2(noisy + R"(
staged : Int -> Int -> Int
staged a = printInt 0; \b:Int -> a - b
main : Int
main = let f = staged in staged (say 1) (say 2) + f (say 3) (say 5)
)")
                .output,
            "102305-3\n");
}

TEST(Compile, APipelineIsAnApplication) {
  EXPECT_EQ(run2(noisy + "main : Int\nmain = say 1 & subtract (say 2) & subtract (say 3)").output, "321-4\n");
}

TEST(Compile, ClosuresTakeTooFewAndTooManyArguments) {
  EXPECT_EQ(run2(R"(
digits : Int -> Int -> Int -> Int -> Int -> Int
digits a b c d e = (((a * 10 + b) * 10 + c) * 10 + d) * 10 + e
oneByOne : Int -> Int -> Int -> Int
oneByOne a = let x = a * 100 in \b:Int -> let y = x + b * 10 in \c:Int -> y + c
twoThenOne : Int -> Int -> Int -> Int
twoThenOne a b = let x = a * 100 + b * 10 in \c:Int -> x + c
three : (Int -> Int -> Int -> Int) -> Int
three f = f 7 8 9
main : (Int, Int, Int, Int, Int)
main = let f = digits 1 in let g = f 2 in let h = g 3 4 in (h 5, f 5 4 3 2, three oneByOne, three twoThenOne, three g)
)")
                .output,
            "(12345, 15432, 789, 789, 12789)\n");
}

TEST(Compile, OperatorsConstructorsAndSelectAreValues) {
  EXPECT_EQ(run2(R"(
data Two = Two Int Int
type Pick : SL = +{Go: Skip}
use : (Pick -> Skip) -> Int
use choose = let (w, r) = new Pick in let _ = choose w in match r with { Go _ -> 1 }
main : (Int, Int, Two, Int, Bool)
main = let half = Two 1 in let both = (&&) in ((/ 2) 9, (20 /) 3, half 2, use (select Go), both True False)
)")
                .output,
            "(4, 6, Two 1 2, 1, False)\n");
}

TEST(Compile, TailCallsMayPermuteTheirArguments) {
  EXPECT_EQ(run2(R"(
turn : Int -> Int -> Int -> Int -> Int -> Int -> (Int, Int, Int, Int, Int)
turn n a b c d e = if n == 0 then (a, b, c, d, e) else turn (n - 1) e a b c d
flop : Int -> Int -> Int -> Int
flop n a b = if n == 0 then a - b else flop (n - 1) b a
main : (Int, Int, Int, Int, Int, Int)
main = (flop 3 1 10, turn 7 1 2 3 4 5)
)")
                .output,
            "(9, 4, 5, 1, 2, 3)\n");
}

TEST(Compile, EveryComparisonAgreesWithCpp) {
  const int64_t least = std::numeric_limits<int64_t>::min();
  const int64_t numbers[] = {least, least + 1, -2147483648, -1, 0, 1, 2147483647, -(least + 1)};
  const auto literal = [&](int64_t n) {
    return n == least ? "(-9223372036854775807 - 1)" : "(" + std::to_string(n) + ")";
  };
  for (const int64_t a : numbers) {
    std::string body;
    std::string expected;
    for (const int64_t b : numbers) {
      const std::pair<const char*, bool> truths[] = {{"==", a == b}, {"/=", a != b}, {"<", a < b},
                                                     {"<=", a <= b}, {">", a > b},   {">=", a >= b}};
      for (const auto& [sign, truth] : truths) {
        body += "printBool (" + literal(a) + sign + literal(b) + "); printBool (a " + sign + literal(b) +
                "); printBool (" + literal(a) + sign + " id [Int] " + literal(b) + "); ";
        expected += repeated(truth ? "True" : "False", 3);
      }
      const auto x = static_cast<uint64_t>(a);
      const auto y = static_cast<uint64_t>(b);
      for (const auto& [sign, result] : {std::pair{"+", x + y}, {"-", x - y}, {"*", x * y}}) {
        body += std::string("printInt (a ") + sign + " " + literal(b) + "); ";
        expected += std::to_string(static_cast<int64_t>(result));
      }
    }
    EXPECT_EQ(run2("main : ()\nmain = let a = " + literal(a) + " in " + body + "()").output,
              expected + "()\n");
  }
}

TEST(Compile, LogicSkipsItsRightOperandUnlessThatIsLinear) {
  EXPECT_EQ(run2(R"(
loud : Bool -> Bool
loud b = printBool b; b
main : (Bool, Bool, Int)
main =
  let (w, r) = new !Bool in
  let skipped = False && loud True || loud False || loud True || loud False in
  let forced = True || (let _ = send False w in False) in
  let (sent, _) = receive r in
  (skipped, forced, if not sent && (1 < 2 || loud True) then 1 else 0)
)")
                .output,
            "FalseTrue(True, True, 1)\n");
}

TEST(Compile, ClausesAreTriedInOrder) {
  EXPECT_EQ(run3(R"(
data T = A | B Int | C T T
f : T -> [Int] -> Int
f (C A (B n)) [] = n
f (C _ t) (x :: _)
  | x > 0 = f t []
  | otherwise = -1
f A (_ :: (y :: _)) = y
f _ _ = 0
main : [Int]
main = [f (C A (B 5)) [], f (C A (C A (B 6))) [1], f (C A A) [0], f A [1, 2], f A [1], f (B 1) []]
)")
                .output,
            "[5,6,-1,2,0,0]\n");
}

TEST(Compile, ALabelIsReceivedOnceForAllClauses) {
  EXPECT_EQ(run3(R"(
type Two = &{L: &{L: Wait, R: Wait}, R: Wait}
f : Bool -> Two -> Int
f True (L (L c)) = wait c; 1
f True (L (R c)) = wait c; 2
f False (L (L c)) = wait c; 3
f False (L (R c)) = wait c; 4
f _ (R c) = wait c; 5
main : [Int]
main =
  let leftRight = \c:dualof Two -> c |> select L |> select R |> close in
  let right = \c:dualof Two -> c |> select R |> close in
  [f True (forkWith @Two @() leftRight), f False (forkWith @Two @() leftRight), f True (forkWith @Two @() right)]
)")
                .output,
            "[2,4,5]\n");
}

TEST(Compile, RecordsVariantsAndPairsShareTheirLayout) {
  EXPECT_EQ(run2(R"(
size : <None: (), Some: Int> -> Int
size v = case v of { None _ -> 0, Some n -> n }
main : (Int, Int, Int, <Some: Int>)
main =
  let (a, b) = {snd = 2, fst = 1} in
  let {snd = d, fst = c} = (3, 4) in
  let {z = z, x = x, y = _, w = w} = {w = 5, x = 6, y = 7, z = 8} in
  (a - b, c * 10 + d, w + x * z + size (Some 1) + size (None ()), Some 3)
)")
                .output,
            "(-1, 34, 54, Some 3)\n");
}

TEST(Compile, ForkTakesItsExpressionUnevaluated) {
  EXPECT_EQ(run2(R"(
main : ()
main =
  let n = 1 in
  fork (printInt n); fork [()] (printInt 2); (fork $ printInt $ (n + 2)); (4 & printInt & fork); printInt 0
)")
                .output,
            "01234()\n");
}

TEST(Compile, MainMayBeAFunction) { EXPECT_EQ(run2("main : Int -> Int\nmain n = n").output, "<fun>\n"); }

TEST(Compile, LongChainsNeedNoNativeStack) {
  constexpr size_t length = 20'000;
  const std::string count = std::to_string(length);
  EXPECT_EQ(valueOf("Int", "let x = 0 in " + repeated("let x = succ x in ", length) + "x"), count);
  EXPECT_EQ(valueOf("Int", repeated("1 + ", length) + "0"), count);
  EXPECT_EQ(valueOf("Int", "0" + repeated(" |> max 0 |> succ", length)), count);
  EXPECT_EQ(valueOf("Int", "length [" + repeated("succ 1, ", length - 1) + "1]"), count);
  EXPECT_EQ(valueOf("Int", "length (" + repeated("1 :: ", length) + "[])"), count);
  EXPECT_EQ(valueOf("Int", "1 + (" + repeated("if odd 2 then 0 else ", length) + "6)"), "7");
  EXPECT_EQ(valueOf("Bool", repeated("odd 1 && ", length) + "True"), "True");
}

}  // namespace
}  // namespace parley::testing
