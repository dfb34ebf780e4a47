// Operations on channels, and patterns.
#include "check/checking.h"

namespace parley::test {
namespace {

TEST(Channels, OperationsFollowTheProtocol) {
  EXPECT_TRUE(accepted(
      two, "f : +{Go: !Int}; ?Bool -> Bool\nf c = let (b, _) = c & select Go & send 1 & receive in b"));
  EXPECT_TRUE(
      accepted(two, "f : !Int; ?Int -> (Int, Skip)\nf c = receive [Int, Skip] (send [Int] 5 [?Int] c)"));
  EXPECT_TRUE(accepted(two, "go : +{Go: !Int} -> !Int\ngo = select Go"));
  EXPECT_TRUE(accepted(two, "ends : forall s:SL . () -> (dualof dualof s, dualof s)\nends _ = new s"));
  EXPECT_TRUE(reports(two, "n : Int\nn = let go = «select Go» in 1", {"needs-annotation"}));
}

TEST(Channels, AWrongStepSaysWhatComesNext) {
  EXPECT_TRUE(reports(two, "f : ?Int -> Skip\nf c = if True then «send 1 c» else send 2 c",
                      {"wrong-step", "", "f : !Int"}));
  EXPECT_TRUE(reports(two, "f : ?Int -> Skip\nf c = «send 1 c»", {"wrong-step", "receive c", "f : !Int"}));
  EXPECT_TRUE(
      reports(two, "f : &{A: Skip} -> Skip\nf c = «select A c»", {"wrong-step", "match c with", "dualof &"}));
  EXPECT_TRUE(reports(two, "f : !Int -> Skip\nf c = c & send 1 & «send 2»", {"wrong-step", "finished"}));
  EXPECT_TRUE(
      reports(two, "f : forall k:SL . k -> k\nf c = «send 1 c»", {"wrong-step", "all that is known"}));
  EXPECT_TRUE(reports(two, "f : Int -> Skip\nf n = send 1 «n»", {"not-a-channel"}));
  EXPECT_TRUE(
      reports(two, "f : ?Int; !Int -> Skip\nf c = c & receive & «send 1»", {"not-a-channel", "pair"}));
}

TEST(Channels, AMismatchGivesTheShortestTrace) {
  EXPECT_TRUE(reports(two, "f : +{A: Skip, B: !Int; ?Char} -> +{A: Skip, B: !Int; ?Bool}\nf c = «c»",
                      {"protocol-mismatch", "`+B`, `!Int`"}));
}

TEST(Channels, FunctionsThatBlameEachOtherAreStillRejected) {
  const Analysis analysis("f : !Int -> Skip\nf c = g c\ng : ?Int -> Skip\ng c = f c", {.dialect = two});
  EXPECT_EQ(analysis.diagnostics().size(), 1U) << rendered(analysis);
}

TEST(Patterns, AMatchCoversEveryLabelOnce) {
  EXPECT_TRUE(reports(
      two, "f : &{A: Skip, B: ?Int, C: Skip} -> !Int -o Skip\nf c d = «match c» with {A c -> send 1 d}",
      {"missing-labels", "`B` and `C`", "B c -> error"}));
  EXPECT_TRUE(reports(two, "f : &{A: Skip, B: Skip} -> !Int -o !Int\nf c d = «match c» with {A c -> d}",
                      {"missing-labels", "", "B c -> error"}));
  EXPECT_TRUE(reports(two, "f : &{Add: Skip} -> Int\nf c = match c with {«Ad» c -> 1}",
                      {"unknown-label", "", "Add c"}));
  EXPECT_TRUE(
      reports(two, "f : &{A: Skip} -> Int\nf c = match c with {A c -> 1, «A c» -> 2}", {"duplicate-branch"}));
}

TEST(Patterns, AMissingConstructorIsAWarning) {
  EXPECT_TRUE(reports(two, "data D = A | B Int\nf : D -> Int\nf d = «case d» of {A -> 1}",
                      {"missing-cases", "`B _`"}));
  EXPECT_TRUE(reports(three,
                      "f : [Int] -> Bool -> Int\n«f [] _» = 0\nf (x :: []) True = x\nf (_ :: (_ :: _)) _ = 2",
                      {"missing-cases", "`(_ :: []) False`"}));
  EXPECT_TRUE(reports(three, "f : Bool -> Int\nf _ = 0\nf «True» = 1", {"unreachable-pattern"}));
}

TEST(Patterns, ColumnsOfLabels) {
  EXPECT_TRUE(reports(three, "f : &{A: Wait, B: Wait} -> ()\nf (A c) = wait c\nf «c» = ()",
                      {"variable-among-labels"}));
  const std::string signature = "f : Bool -> &{A: Wait, B: Wait} -> ()\n";
  EXPECT_TRUE(
      accepted(three, signature + "f True (A c) = wait c\nf _ (B c) = wait c\nf False (A c) = wait c"));
  EXPECT_TRUE(
      reports(three, signature + "«f True (A c)» = wait c\nf _ (B c) = wait c", {"missing-labels", "`A`"}));
  EXPECT_TRUE(reports(three, signature + "f _ (A c) = wait c\nf b «c» = f b c", {"variable-among-labels"}));
  EXPECT_TRUE(reports(three, signature + "f _ (A c) = wait c\n«f b» = f b", {"clause-arity"}));
}

TEST(Patterns, MustSuitTheValue) {
  EXPECT_TRUE(reports(two, "n : Int\nn = let «(a, b)» = 1 in a", {"pattern-mismatch"}));
  EXPECT_TRUE(reports(two, "data D = A\nf : Int -> Int\nf n = case n of {«A» -> 1}", {"pattern-mismatch"}));
  EXPECT_TRUE(reports(two, "f : Int -> Int -> Int\nf n «n» = n", {"duplicate-variable"}));
}

}  // namespace
}  // namespace parley::test
