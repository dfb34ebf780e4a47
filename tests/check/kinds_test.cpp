// Kinding, contractivity and declarations of types.
#include "check/checking.h"

namespace parley::test {
namespace {

TEST(Kinds, DeclarationsGetTheLeastKind) {
  EXPECT_TRUE(accepted(two, "type N = Int\ntype P = !N\ntype Done = Skip; Skip\nf : Done -> Int\nf d = 1"));
  EXPECT_TRUE(accepted(two, "type Done : SL = Skip\nf : Done -> Int\nf d = 1"));
  EXPECT_TRUE(
      reports(two, "data A = A B\ndata B = B A | C !Int\nf : A -> Int\nf «a» = 1", {"unused-linear", "`A`"}));
  EXPECT_TRUE(reports(two, "f : (rec r:TL . Int -> r) -> Int\nf «g» = 1", {"unused-linear"}));
  EXPECT_TRUE(accepted(two, "f : (rec r . Int -> r) -> (rec u:SL . Int) -> Int\nf g n = n"));
}

TEST(Kinds, WrittenKindMustFit) {
  EXPECT_TRUE(reports(two, "type P : «SU» = !Int", {"kind-mismatch", "is linear", "P : SL"}));
  EXPECT_TRUE(reports(two, "type P : «SL» = Int", {"kind-mismatch", "not a session type", "P : TL"}));
  EXPECT_TRUE(reports(two, "data D : «TU» = D ?Int", {"kind-mismatch", "is linear", "D : TL"}));
  EXPECT_TRUE(reports(two, "type P = rec r:«SU» . ?Int; r", {"kind-mismatch", "is linear", "r:SL"}));
}

TEST(Kinds, OnlyBaseTypesAreSentInFreeST2) {
  EXPECT_TRUE(accepted(two, "type P = !String; ?(); !LinUnit\ntype Q = forall m:ML . !m"));
  EXPECT_TRUE(
      reports(two, "type P = !«(Int, Int)»", {"cannot-send", "only base types can be sent in FreeST 2"}));
  EXPECT_TRUE(reports(two, "type P = forall m . !«m»; ?m", {"cannot-send", "by default", "m:MU"}));
  EXPECT_TRUE(accepted(three, "type P = !(Int, Int); ?P; !(Int -> Int)"));
}

TEST(Kinds, SessionPositions) {
  EXPECT_TRUE(reports(two, "type P = +{A: «Int»}", {"not-a-session", "`!Int`"}));
  EXPECT_TRUE(reports(two, "type P = dualof «Bool»", {"not-a-session", "after `dualof`"}));
  EXPECT_TRUE(
      reports(two, "main : Int\nmain = let (a, b) = new «Int» in 1", {"not-a-session", "after `new`"}));
}

TEST(Kinds, TypeArgumentsAreBounded) {
  EXPECT_TRUE(reports(two, "f : !Int -> !Int\nf c = id [«!Int»] c", {"kind-mismatch", "unrestricted types"}));
  EXPECT_TRUE(reports(two, "same : forall a . a -> a\nsame x = x\nf : !Int -> !Int\nf c = same [«!Int»] c",
                      {"kind-mismatch", "is linear", "a:TL"}));
  EXPECT_TRUE(accepted(two, "same : forall a:TL . a -> a\nsame x = x\nn : Int\nn = same [Int] 1"));
}

TEST(Contractivity, UnguardedRecursionShowsItsPath) {
  EXPECT_TRUE(
      reports(two, "type A = Skip; B\ntype B = dualof «A»; !Int", {"not-contractive", "`A` → `B` → `A`"}));
  EXPECT_TRUE(reports(two, "type A = rec x . rec y . «x»; y", {"not-contractive"}));
  EXPECT_TRUE(reports(two, "type Done = Skip\ntype A = Done; «A»\nf : A -> Int\nf c = receive c",
                      {"not-contractive"}));
  EXPECT_TRUE(reports(two, "type A = forall k:SL . rec x:SL . «k; x»", {"not-contractive", "type variable"}));
  EXPECT_TRUE(accepted(two, "type A = B; A\ntype B = +{Stop: Skip, Go: A}\ntype F = Int -> F"));
}

TEST(Contractivity, ForallGuardsOnlyInFreeST3) {
  EXPECT_TRUE(reports(two, "type A = rec x . forall y . «x»", {"not-contractive"}));
  EXPECT_TRUE(accepted(three, "type A = rec x . forall y . x"));
}

TEST(Declarations, NamesAreDeclaredOnce) {
  EXPECT_TRUE(reports(three, "data «Bool» = True | False\nb : Bool\nb = True", {"duplicate-declaration"}));
  EXPECT_TRUE(accepted(two, "type LinUnit = Int\nn : LinUnit\nn = 1"));
  EXPECT_TRUE(reports(two, "type A = Int\ndata «A» = B", {"duplicate-declaration"}));
  EXPECT_TRUE(reports(two, "data A = C\ndata B = «C»\nb : B\nb = C", {"duplicate-declaration"}));
  EXPECT_TRUE(reports(two, "f : Int -> Int\nf x = 1\n«f» y = 2", {"duplicate-declaration", "one equation"}));
  EXPECT_TRUE(reports(two, "type «Int» = Bool", {"duplicate-declaration", "built-in"}));
}

TEST(Declarations, SignaturesAndDefinitionsComeInPairs) {
  EXPECT_TRUE(reports(two, "«size» : Int", {"missing-definition"}));
  EXPECT_TRUE(reports(two, "«size» = (1, 'c')", {"missing-signature", "", "size : (Int, Char)"}));
  EXPECT_TRUE(reports(two, "«twice» x = x + x", {"missing-signature", "`twice : …`"}));
}

TEST(Declarations, OwnNamesHideTheLibrarysFromTheProgramAlone) {
  EXPECT_TRUE(accepted(two, "send : Int\nsend = 3\nmain : Int\nmain = send + 1"));
  EXPECT_TRUE(
      accepted(three, "wait : Int\nwait = 3\nf : ?Int; Wait -> Int\nf c = receiveAndWait @Int c + wait"));
}

TEST(Declarations, MisspeltNamesGetASuggestion) {
  EXPECT_TRUE(reports(two, "n : «Itn»\nn = 1", {"unknown-type", "", "n : Int"}));
  EXPECT_TRUE(reports(two, "n : «int»\nn = 1", {"unknown-type-variable", "", "n : Int"}));
  EXPECT_TRUE(reports(two, "f : Int -> Int\nf count = «cuont» + 1", {"unknown-name", "", "count + 1"}));
  EXPECT_TRUE(
      reports(two, "data Size = Small\ns : Size\ns = «Smal»", {"unknown-constructor", "", "s = Small"}));
  EXPECT_TRUE(reports(two, "n : Int\nn = (let m = 1 in m) + «m»", {"unknown-name", "has ended"}));
}

}  // namespace
}  // namespace parley::test
