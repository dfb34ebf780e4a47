// The functional part of the typing rules.
#include "check/checking.h"

namespace parley::test {
namespace {

TEST(Typing, TheExpectedTypeReachesTheSmallestExpression) {
  EXPECT_TRUE(reports(two, "p : (Int, Bool, Char)\np = let n = 1 in if True then (n, «n», 'c') else p",
                      {"type-mismatch", "`Bool` is expected"}));
  EXPECT_TRUE(reports(two, "f : Int -> Bool\nf = \\n:Int -> «n + 1»", {"type-mismatch"}));
  EXPECT_TRUE(
      reports(two, "n : Int\nn = let m = if True then 1 else «'c'» in m", {"type-mismatch", "every branch"}));
  EXPECT_TRUE(reports(two, "n : Int\nn = if «1» then 2 else 3", {"type-mismatch", "condition"}));
  EXPECT_TRUE(reports(two, "f : Int -> Int\nf = \\n:«Bool» -> 1", {"type-mismatch", "", "n:Int"}));
}

TEST(Typing, ADifferenceInsideATypeIsPointedOut) {
  EXPECT_TRUE(reports(two, "f : Int -> (Int, Bool)\nf n = (n, True)\ng : Int -> (Int, Char)\ng = «f»",
                      {"type-mismatch", "the result"}));
}

TEST(Typing, ArgumentsAreCounted) {
  EXPECT_TRUE(reports(two, "n : Int\nn = «max 1»", {"missing-argument", "1 more argument"}));
  EXPECT_TRUE(reports(two, "n : Int\nn = max 1 2 «3»", {"too-many-arguments", "takes 2 arguments"}));
  EXPECT_TRUE(reports(two, "n : Int\nn = succ «pred» 1", {"missing-argument", "", "succ (pred 1)"}));
  EXPECT_TRUE(reports(two, "f : Int -> Int\nf x «y» = x + y\nn : Int\nn = f 1 2", {"too-many-parameters"}));
}

TEST(Typing, PolymorphismIsImpredicativeAndMayRecurse) {
  EXPECT_TRUE(accepted(two, "n : Int\nn = id [forall a . a -> a] id [Int] 3"));
  EXPECT_TRUE(accepted(
      two,
      "deep : forall a . Int -> a -> Int\ndeep n x = if n == 0 then 0 else deep [(a, a)] (n - 1) (x, x)"));
  EXPECT_TRUE(accepted(two, "k : forall a . a -> forall a . a -> a\nk x y = id [a] y"));
  EXPECT_TRUE(reports(two, "k : forall a . a -> forall a . a -> a\nk x y = «x»", {"type-mismatch"}));
}

TEST(Typing, TypeLambdasHoldValues) {
  EXPECT_TRUE(reports(two, "same : forall a:TL . a -> a\nsame = \\x:«a» -> x",
                      {"unknown-type-variable", "without parameters", "a:TL => "}));
  EXPECT_TRUE(accepted(two, "same : forall a:TL . a -> a\nsame = \\\\b:TL => \\x:b -> x"));
  EXPECT_TRUE(reports(two, "same : forall a:TL . a -> a\nsame = \\\\«b» => \\x:b -> x",
                      {"kind-mismatch", "", "b:TL"}));
  EXPECT_TRUE(reports(two, "n : forall a . Int\nn = \\\\a => «1 + 2»", {"not-a-value"}));
}

TEST(Typing, RecursiveTypesEqualTheirUnfoldings) {
  EXPECT_TRUE(accepted(
      two, "type Eat = Int -> Eat\neat : Eat\neat n = eat\nmore : rec e . Int -> Int -> e\nmore = eat 1"));
}

TEST(Typing, RecordsVariantsAndTheLinearUnit) {
  EXPECT_TRUE(accepted(
      two, "n : Int\nn = let {b = y, a = x} = {a = 1, b = 2} in let {fst = p, snd = q} = (x, y) in p + q"));
  EXPECT_TRUE(reports(two, "n : Int\nn = let «{a = x}» = {a = 1, b = 2} in x", {"pattern-mismatch"}));
  EXPECT_TRUE(
      accepted(two, "n : Int\nn = case (Some 1 : <Some: Int, None: ()>) of {Some x -> x, None _ -> 0}"));
  EXPECT_TRUE(
      reports(two, "v : <Some: Int, None: ()>\nv = «Sone» 1", {"unknown-label", "`Some` and `None`"}));
  EXPECT_TRUE(accepted(two, "n : Int\nn = let () = linUnit in let () = linUnit in 1"));
  EXPECT_TRUE(reports(two, "n : Int\nn = let «u» = linUnit in 1", {"unused-linear"}));
}

TEST(Typing, OperatorsAndSections) {
  EXPECT_TRUE(accepted(two, "n : Int\nn = (/ 2) ((10 -) $ (+) 1 2) ^ 2 ^ 1"));
  EXPECT_TRUE(reports(two, "b : Bool\nb = True && «1 + 2» || False", {"type-mismatch"}));
  EXPECT_TRUE(reports(three, "x : Float\nx = «1» +. 2.0", {"type-mismatch", "", "1.0 +."}));
  EXPECT_TRUE(reports(three, "s : String\ns = \"n is \" ^^ «3»", {"type-mismatch", "", "show @Int"}));
}

TEST(Typing, AWrongTypeCausesNoErrorsWhereItIsUsed) {
  EXPECT_TRUE(reports(three, "main : ()\nmain = fork (1, «missing»)", {"unknown-name"}));
  EXPECT_TRUE(reports(two, "type N = forall t . t -> «Nowhere»\nf : N\nf x = id [t] x", {"unknown-type"}));
  EXPECT_EQ(Analysis("h : +{A: Skip} ->\nh = select A", {}).diagnostics().size(), 1U);
}

TEST(Typing, IndependentMistakesAreAllReported) {
  const Analysis analysis("f : !Int -> Int\nf c = 'x' + True\ng : Bool\ng = nowhere", {.dialect = two});
  std::vector<std::string_view> codes;
  for (const Diagnostic& diagnostic : analysis.diagnostics()) codes.push_back(nameOf(diagnostic.code));
  EXPECT_THAT(codes, testing::ElementsAre("unused-linear", "type-mismatch", "type-mismatch", "unknown-name"));
}

TEST(TypeArguments, AreWorkedOut) {
  EXPECT_TRUE(reports(two, "n : Int\nn = «id» 5", {"missing-type-argument", "", "id [Int] 5"}));
  EXPECT_TRUE(
      reports(two, "n : Int\nn = «fst» [Int] (1, 'c')", {"missing-type-argument", "", "[Int] [Char]"}));
  EXPECT_TRUE(reports(two, "n : Int\nn = «error» \"no\"", {"missing-type-argument", "", "error [Int]"}));
  EXPECT_TRUE(reports(two, "n : Int\nn = error [«Bool»] \"no\"", {"wrong-type-argument", "", "error [Int]"}));
  EXPECT_TRUE(
      reports(two, "n : Int\nn = until [Int] even «id» 2", {"missing-type-argument", "", "(id [Int])"}));
  EXPECT_TRUE(reports(three, "f : ?Int; Wait -> Int\nf c = c |> «receiveAndWait»",
                      {"missing-type-argument", "", "receiveAndWait @Int"}));
}

TEST(TypeArguments, TheContinuationIsFoundUpToEquivalence) {
  const std::string skip = "skip : forall k:SL . (!Int; !Int); k -> k\nskip c = c & send 1 & send 2\n";
  EXPECT_TRUE(reports(two, skip + "type Many = !Int; Many\nf : Many -> Many\nf c = c & «skip» & send 3",
                      {"missing-type-argument", "", "skip [Many]"}));
  EXPECT_TRUE(reports(
      two, skip + "f : !Int; (!Int; ?Bool) -> Bool\nf c = fst [Bool, Skip] (c & skip [«Skip»] & receive)",
      {"wrong-type-argument", "what remains", "skip [?Bool]"}));
}

TEST(TypeArguments, AWrongValueIsNotBlamedOnThem) {
  EXPECT_TRUE(reports(two, "n : Int\nn = id [Int] «True»", {"type-mismatch"}));
}

TEST(TypeArguments, ExtraOnesAreRemoved) {
  EXPECT_TRUE(reports(two, "n : Int\nn = succ [«Int»] 1", {"extra-type-argument", "", "succ 1"}));
  EXPECT_TRUE(reports(two, "n : Int\nn = id [Int, «Bool»] 1", {"extra-type-argument", "", "id [Int] 1"}));
}

}  // namespace
}  // namespace parley::test
