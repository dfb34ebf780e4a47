// What FreeST 3 adds to the checker: inferred kinds, ended and shared protocols, wider arrows.
#include <fmt/format.h>

#include "check/checking.h"

namespace parley::test {
namespace {

TEST(KindInference, AVariableStaysLinearUntilAUseLowersIt) {
  EXPECT_TRUE(accepted(three, "same : a -> a\nsame x = x\nf : Close -> ()\nf c = close (same @Close c)"));
  EXPECT_TRUE(reports(
      three, "twin : a -> (a, a)\ntwin x = (x, x)\nf : Close -> (Close, Close)\nf c = twin @«Close» c",
      {"kind-mismatch", "used a second time"}));
  EXPECT_TRUE(accepted(
      three, "put : !Int; k -> k\nput c = send 1 c\nends : () -> (s, dualof s)\nends _ = new @s ()"));
  EXPECT_TRUE(
      accepted(three, "pick : forall a b . a -> b -> a\npick = \\\\a => \\\\b => \\x:a -> \\y:b -> x"));
}

TEST(KindInference, FollowsALongChainOfCalls) {
  constexpr int links = 200;
  std::string source;
  for (int i = 0; i < links; ++i) {
    const std::string name = "f" + std::to_string(i);
    source.append(name)
        .append(" : a -> ()\n")
        .append(name)
        .append(" x = f")
        .append(std::to_string(i + 1))
        .append(" @a x\n");
  }
  source += "f200 : a -> ()\nf200 x = ()\n";
  EXPECT_TRUE(accepted(three, source));
  EXPECT_TRUE(reports(three, source + "g : Close -> ()\ng c = f0 @«Close» c", {"kind-mismatch"}));
}

// Each link is lowered only because the type in its body must agree with the next one's.
TEST(KindInference, FollowsAChainOfAgreementsInEitherOrder) {
  constexpr int links = 1000;
  std::string forwards = "g0 : forall a . a -> (a, a)\ng0 x = (x, x)\n";
  std::string backwards = forwards;
  for (int i = 1; i <= links; ++i) {
    const std::string link = fmt::format("g{0} : forall a . a -> (a, a)\ng{0} = g{1}\n", i, i - 1);
    forwards += link;
    backwards.insert(0, link);
  }
  for (const std::string& chain : {forwards, backwards}) {
    EXPECT_TRUE(accepted(three, chain));
    EXPECT_TRUE(
        reports(three, chain + "f : Close -> (Close, Close)\nf c = g1000 @«Close» c", {"kind-mismatch"}));
  }
}

TEST(KindInference, AForgottenRebindingIsNotBlamedOnTheCaller) {
  const std::string caller =
      "\nouter : !Int; k -> k\nouter c = put @k c\nf : !Int; Close -> ()\nf c = close (outer @Close c)";
  EXPECT_TRUE(reports(three, "put : !Int; k -> k\nput c = let d = send 1 c in let e = d in «d»" + caller,
                      {"used-twice"}));
}

TEST(KindInference, AWrittenKindIsKept) {
  EXPECT_TRUE(reports(three, "drop : forall a:1T . a -> ()\ndrop «x» = ()", {"unused-linear"}));
}

TEST(FreeST3, NewNeedsAProtocolThatEnds) {
  const auto opening = [](const std::string& type) {
    return "type P = " + type + "\nf : () -> (P, dualof P)\nf _ = new @«P» ()";
  };
  EXPECT_TRUE(accepted(three, withoutMarks(opening("!Int; Close; ?Int"))));
  EXPECT_TRUE(accepted(three, withoutMarks(opening("!Int; P"))));
  EXPECT_TRUE(accepted(three, withoutMarks(opening("rec r:1S . +{More: !Int; r, Stop: Close}"))));
  EXPECT_TRUE(accepted(three, withoutMarks(opening("+{More: P; P, Stop: Wait}"))));
  EXPECT_TRUE(reports(three, opening("+{More: P; P, Stop: Skip}"), {"partly-ended-protocol"}));
  EXPECT_TRUE(reports(three, opening("+{More: !Int; P, Stop: Skip}"), {"partly-ended-protocol"}));
  EXPECT_TRUE(reports(three, opening("rec r:1S . &{More: r, Stop: Skip}"), {"partly-ended-protocol"}));
  EXPECT_TRUE(reports(three, "type P : 1A = «+{More: !Int; P, Stop: Skip}»", {"partly-ended-protocol"}));
  // A name that is met twice is no recursion, and nor is one in a payload.
  EXPECT_TRUE(reports(three, opening("+{A: Q; Q, B: Q}\ntype Q = !Int"), {"unended-protocol"}));
  EXPECT_TRUE(reports(three, opening("+{More: !P, Stop: Skip}"), {"unended-protocol"}));
  EXPECT_TRUE(reports(three, opening("+{More: Close, Stop: Skip}"), {"partly-ended-protocol"}));
}

TEST(FreeST3, SharedChannelsAreUnrestricted) {
  EXPECT_TRUE(accepted(three, "f : *!Int -> ()\nf c = send 1 c; send 2 c; ()"));
  EXPECT_TRUE(accepted(three, "f : (rec r:*S . !Int; r) -> *!Int\nf c = send 1 c; c"));
  EXPECT_TRUE(accepted(three, "f : *+{A, B} -> dualof *&{A, B}\nf c = select A c; select B c"));
  EXPECT_TRUE(reports(three, "type P : «*S» = !Int; ?Int; P", {"kind-mismatch"}));
}

TEST(FreeST3, AnUnrestrictedFunctionServesAsALinearOne) {
  EXPECT_TRUE(
      accepted(three, "run : (Int 1-> Int) -> Int\nrun f = f 1\nn : Int\nn = run succ + run (\\m:Int -> m)"));
  EXPECT_TRUE(reports(two, "run : (Int -o Int) -> Int\nrun f = f 1\nn : Int\nn = run «succ»",
                      {"type-mismatch", "arrows differ"}));
}

TEST(FreeST3, ListsHoldIntegers) {
  EXPECT_TRUE(reports(three, "l : [Int]\nl = [1, «'a'», 'b']", {"type-mismatch", "lists of `Int` only"}));
}

}  // namespace
}  // namespace parley::test
