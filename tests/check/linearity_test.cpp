// Each linear value is used exactly once, on every path.
#include "check/checking.h"

namespace parley::test {
namespace {

TEST(Linearity, UsedTwice) {
  EXPECT_TRUE(reports(two, "f : !Int -> (!Int, !Int)\nf c = (c, «c»)", {"used-twice", "first use"}));
  EXPECT_TRUE(reports(two, "f : (Int -o Int) -> Int\nf g = g («g» 1)", {"used-twice", "exactly once"}));
  EXPECT_TRUE(
      reports(two, "f : ?Int; ?Int -> Int\nf c = let (a, _) = receive c in let (b, _) = receive «c» in a + b",
              {"used-twice", "", "(a, c)"}));
  EXPECT_TRUE(reports(two, "f : !Int; !Int; !Int -> Skip\nf c = c & send 1 & send 2; send 3 «c»",
                      {"used-twice", "", "let c = c & send 1 & send 2 in"}));
  EXPECT_TRUE(accepted(two, "f : Skip -> (Skip, Skip)\nf c = (c, c)"));
}

TEST(Linearity, LeftUnused) {
  EXPECT_TRUE(reports(two, "f : !Int; ?Bool -> Int\nf c = let «c» = send 1 c in 0",
                      {"unused-linear", "`?Bool` remains"}));
  EXPECT_TRUE(reports(two, "f : !Int -> Int\nf «c» = let c = 1 in c", {"unused-linear", "hides it"}));
  EXPECT_TRUE(reports(two, "n : Int\nn = let («a», b) = new !Int in 0", {"unused-linear", "other end"}));
  EXPECT_TRUE(reports(two, "f : !Int -> Int\nf «_» = 0", {"discarded-linear"}));
  EXPECT_TRUE(
      reports(two, "f : !Int; !Int -> Int\nf c = «send 1 c»; 0", {"discarded-linear", "`!Int` remains"}));
  EXPECT_TRUE(reports(two, "f : !Int -> ()\nf c = fork «c»", {"discarded-linear", "new process"}));
}

TEST(Linearity, BranchesAgree) {
  EXPECT_TRUE(accepted(two,
                       "f : Int -> !Int -> Skip\nf n c = if n < 0 then send 0 c else let m = n in if m > 9 "
                       "then send 9 c else send m c"));
  EXPECT_TRUE(reports(two,
                      "f : Int -> !Int -> ()\nf n c = if n < 0 then (send 0 c; ()) else if n > 9 then «()» "
                      "else (send n c; ())",
                      {"uneven-branches", "`c`"}));
  EXPECT_TRUE(reports(two,
                      "data D = A | B\nf : D -> !Int -> ()\nf d c = case d of {A -> send 0 c; (), «B» -> ()}",
                      {"uneven-branches"}));
  EXPECT_TRUE(reports(two, "f : !Int -> Skip\nf c = (if True then send 0 c else send 1 c); send 2 «c»",
                      {"used-twice"}));
}

TEST(Linearity, OnlyLinearFunctionsCapture) {
  EXPECT_TRUE(accepted(two, "f : !Int -> Int -o Skip\nf c = \\n:Int -o send n c"));
  EXPECT_TRUE(reports(two, "f : !Int -> Int -> Skip\nf c = \\n:Int -> send n «c»",
                      {"captured-linear", "", "Int -o Skip\nf c = \\n:Int -o"}));
  EXPECT_TRUE(reports(two, "f : !Int -> Int->Int -> Skip\nf «c» m n = send n c",
                      {"captured-linear", "", "Int -o Int -o Skip"}));
  EXPECT_TRUE(reports(two, "f : !Int -> Int -o Skip\nf c = \\n:Int «->» send n c",
                      {"type-mismatch", "", "n:Int -o"}));
  EXPECT_TRUE(reports(two, "data D = D !Int Int\nf : !Int -> (D, D)\nf c = let g = D c in (g 1, «g» 2)",
                      {"used-twice"}));
  EXPECT_TRUE(reports(two, "n : Int\nn = until [Int] even (\\m:Int «-o» m) 2", {"type-mismatch", "linear"}));
}

TEST(Linearity, TopLevelValues) {
  const std::string once = "once : Int 1-> Int\nonce n = n\n";
  EXPECT_TRUE(accepted(two, "once : Int -o Int\nonce n = n"));
  EXPECT_TRUE(accepted(three, once + "main : Int\nmain = if True then once 1 else once 2"));
  EXPECT_TRUE(reports(three, once + "main : Int\nmain = once 1 + «once» 2", {"used-twice"}));
  EXPECT_TRUE(reports(three, "«once» : Int 1-> Int\nonce n = n", {"unused-linear"}));
  EXPECT_TRUE(reports(three, "once : Int 1-> Int\nonce n = «once» n", {"used-twice", "itself"}));
  EXPECT_TRUE(reports(two, "main : «Int -o Int»\nmain n = n", {"linear-main"}));
}

TEST(Linearity, AnOperandThatConsumesIsNotSkipped) {
  Analysis analysis("f : ?Bool -> Bool\nf c = (True && False) || fst [Bool, Skip] (receive c)",
                    {.dialect = two});
  std::vector<std::string_view> eager;
  for (uint32_t node = 0; node < analysis.tree().size(); ++node) {
    if (analysis.checked().program().referents[NodeId{node}].eager)
      eager.push_back(analysis.names().text(analysis.tree()[NodeId{node}].name));
  }
  EXPECT_THAT(eager, testing::ElementsAre("||"));
}

TEST(Leniency, AHeldParameterIsAWarningWhileNoCallStopsHalfWay) {
  const std::string put = "put : !Int -o Int -> Skip\nput «c» n = send n c\n";
  EXPECT_TRUE(
      reports(two, put + "main : Int\nmain = let (w, r) = new !Int in put w 1; fst [Int, Skip] (receive r)",
              {"beyond-the-paper"}));
  EXPECT_TRUE(reports(
      two,
      put + "main : Int\nmain = let (w, r) = new !Int in let p = put w in p 1; fst [Int, Skip] (receive r)",
      {"captured-linear", "all its arguments"}));
  const std::string keep = "data Box = Empty | Full !Int\nkeep : Box -> Int -> Box\nkeep «b» n = b\n";
  EXPECT_TRUE(reports(two, keep + "b : Int -> Box\nb n = let k = keep Empty in k n", {"beyond-the-paper"}));
  EXPECT_TRUE(reports(two, keep + "b : Box -> Box\nb x = let k = keep x in k 1", {"captured-linear"}));
}

TEST(Leniency, SelfCallsAndForkAtALinearKind) {
  EXPECT_TRUE(
      reports(two, "down : Int -o Int\ndown n = if n == 0 then 0 else «down» (n - 1)", {"beyond-the-paper"}));
  EXPECT_TRUE(reports(two, "spawn : forall r:TL . r -> ()\nspawn = «fork»", {"beyond-the-paper"}));
}

}  // namespace
}  // namespace parley::test
