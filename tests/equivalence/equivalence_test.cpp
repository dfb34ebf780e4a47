#include <fmt/format.h>

#include "equivalence/matcher.h"
#include "equivalence/transitions.h"
#include "source/limits.h"
#include "types/written.h"

namespace parley {
namespace {

constexpr Dialect freest2 = Dialect::FreeST2;
constexpr Dialect freest3 = Dialect::FreeST3;
constexpr std::string_view tree = "type Tree : SL = +{Leaf: Skip, Node: Tree; !Int; Tree}\n";

bool same(Written& type, std::string_view left, std::string_view right) {
  const bool answer = type.equivalence().equivalent(type(left), type(right));
  EXPECT_EQ(Equivalence(type.types).equivalent(type(right), type(left)), answer);
  return answer;
}

std::string described(Written& type, std::string_view left, std::string_view right) {
  return type.equivalence().difference(type(left), type(right)).describe(type.types, "one", "the other");
}

TEST(Equivalence, OfFunctionalTypes) {
  Written type(freest2, "type Age = Int\ndata D = D\ndata E = E\ntype Stream = () -> (Int, Stream)");
  EXPECT_TRUE(same(type, "{a: Age, b: Bool}", "{b: Bool, a: Int}"));
  EXPECT_TRUE(same(type, "!Age", "!Int"));
  EXPECT_TRUE(same(type, "Stream", "rec s . () -> (Int, () -> (Age, s))"));
  EXPECT_TRUE(same(type, "forall a b . a -> b", "forall b a . b -> a"));
  EXPECT_FALSE(same(type, "forall a b . a -> b", "forall a b . b -> a"));
  EXPECT_FALSE(same(type, "forall a:TL . a", "forall a:SL . a"));
  EXPECT_FALSE(same(type, "Int -> Int", "Int -o Int"));
  EXPECT_FALSE(same(type, "{a: Int}", "{a: Int, b: Int}"));
  EXPECT_FALSE(same(type, "D", "E"));
  EXPECT_FALSE(same(type, "()", "Skip"));
}

TEST(Equivalence, OfRecursivePolymorphicTypesOutOfStep) {
  Written type(freest2);
  EXPECT_TRUE(same(type, "rec s:TU . forall a . a -> forall b . b -> s",
                   "forall c . c -> rec s:TU . forall a . a -> forall b . b -> s"));
}

TEST(Equivalence, OfContextFreeProtocols) {
  Written type(freest2, tree);
  EXPECT_TRUE(same(type, "Tree; a", "+{Node: Tree; !Int; Tree; a, Leaf: a}"));
  EXPECT_TRUE(same(type, "rec x . !Int; x", "(rec x . !Int; !Int; x); ?Bool"));
  EXPECT_TRUE(same(type, "rec x . +{A: x, B: Skip}; x", "rec x . +{A: x, B: x}"));
  EXPECT_FALSE(same(type, "Tree", "Tree; Tree"));
  EXPECT_FALSE(same(type, "a; b", "b; a"));
  EXPECT_FALSE(same(type, "a", "dualof a"));
}

TEST(Equivalence, WhereOnlyAnEndlessTailHidesADifference) {
  Written type(
      freest2,
      "type Loop = +{A: Loop, B: Loop}\ntype Once = +{A: Skip, B: Skip}\ntype Uneven = +{A: Skip, B: Once}");
  EXPECT_TRUE(same(type, "Once; Loop", "Uneven; Loop"));
  EXPECT_FALSE(same(type, "Once", "Uneven"));
  EXPECT_FALSE(same(type, "Once; !Int; Loop", "Uneven; !Int; Loop"));
}

TEST(Equivalence, OfPayloadsAndEnds) {
  Written type(freest3);
  EXPECT_TRUE(same(type, "Close; !Int", "Close"));
  EXPECT_TRUE(same(type, "!(Skip; Wait); Close", "!Wait; Close"));
  EXPECT_TRUE(same(type, "rec x:1S . !x", "!(rec y:1S . !(!y))"));
  EXPECT_TRUE(same(type, "*!Int", "!Int; *!Int"));
  EXPECT_TRUE(same(type, "!(forall a:1S . a -> Skip; a)", "!(forall b:1S . b -> b)"));
  EXPECT_TRUE(same(type, "!(forall a:1S b:1S . Close; a -> b)", "!(forall a:1S b:1S . Close -> b)"));
  EXPECT_FALSE(same(type, "!(forall a:*T b:*T . a)", "!(forall a:*T b:*T . b)"));
  EXPECT_FALSE(same(type, "!(!Int); ?Int", "!(!Int; ?Int); ?Int"));
  EXPECT_FALSE(same(type, "!(Int -> Int)", "!(Int 1-> Int)"));
  EXPECT_FALSE(same(type, "Close", "Skip"));
  EXPECT_FALSE(same(type, "Close", "Wait"));
}

TEST(Equivalence, OfDeclarationsThatDouble) {
  Written type(freest2, doubling('A', "!Int", 130) + doubling('B', "!Int; !Int", 130));
  EXPECT_TRUE(same(type, "A90", "B89"));
  EXPECT_TRUE(same(type, "A89; A90", "B89; B88"));
  EXPECT_FALSE(same(type, "A90", "B90"));
  EXPECT_THROW(same(type, "A130", "B129"), TooComplex);
}

TEST(Equivalence, BlamesALongChainOfGuessesAtOnce) {
  constexpr int length = 4000;
  std::string declarations = fmt::format("type P{0} = !Int\ntype Q{0} = !Int; !Int\n", length);
  for (int index = 0; index < length; ++index) {
    for (const char name : {'P', 'Q'})
      declarations += fmt::format("type {0}{1} = +{{Stop: Skip, Go: {0}{2}}}\n", name, index, index + 1);
  }
  Written type(freest2, declarations);
  EXPECT_EQ(type.equivalence().difference(type("P0"), type("Q0")).common.size(), length + 1);
}

TEST(Difference, IsFoundAtTheEndOfALongSequence) {
  constexpr int length = 60'000;
  Written type(freest2);
  const TypeId message = type("!Int");
  TypeId left = type("?Int");
  TypeId right = type("?Bool");
  for (int index = 0; index < length; ++index) {
    left = type.types.sequence(message, left);
    right = type.types.sequence(message, right);
  }
  EXPECT_EQ(type.equivalence().difference(left, right).common.size(), length);
}

TEST(Difference, IsTheShortestTrace) {
  Written type(freest2);
  const Difference difference = type.equivalence().difference(
      type("+{A: !Int; !Int; ?Int, B: !Int; ?Char}"), type("+{A: !Int; !Int; ?Bool, B: !Int; ?Bool}"));
  EXPECT_EQ(difference.trace(), (std::vector<std::string>{"+B", "!Int", "?Char"}));
}

TEST(Difference, ReadsAsASentence) {
  Written type(freest2);
  EXPECT_EQ(described(type, "!Int; ?Char", "!Int; ?Bool"),
            "After `!Int`, one goes on with `?Char` and the other with `?Bool`.");
  EXPECT_EQ(described(type, "!Int", "!Int; &{A: Skip, B: Skip}"),
            "After `!Int`, one has ended but the other goes on with `&A` or `&B`.");
  EXPECT_EQ(described(type, "+{A: Skip}", "+{A: Skip, B: Skip}"),
            "The other has the branch `+B` but one does not.");
  EXPECT_EQ(described(type, "Int -> (Int, Int, Bool) -> ()", "Int -> (Int, Int, Char) -> ()"),
            "In the third component of the second argument, one has `Bool` and the other has `Char`.");
  EXPECT_EQ(described(type, "forall a . a -> {c: !Int}", "forall b . b -> {c: ?Int}"),
            "In the field `c` of the result, one starts with `!Int` and the other with `?Int`.");
}

TEST(Difference, IsFoundBeyondTheReachOfAPlainSearch) {
  // Every branch keeps a stack of its own, so the states double with each of the forty levels.
  std::string declarations = "type P0 = !Int\ntype Q0 = !Bool\n";
  for (int level = 1; level <= 40; ++level) {
    for (const char name : {'P', 'Q'}) {
      declarations += fmt::format("type {0}{1} = +{{A: {0}{2}; ?Int, B: {0}{2}; ?Bool, Stop: Skip}}\n", name,
                                  level, level - 1);
    }
  }
  Written type(freest2, declarations);
  const std::vector<std::string> trace = type.equivalence().difference(type("P40"), type("Q40")).trace();
  EXPECT_EQ(trace.size(), 41);
  EXPECT_TRUE(Transitions(type.types).after({type("P40")}, trace));
  EXPECT_FALSE(Transitions(type.types).after({type("Q40")}, trace));
}

std::string solved(Written& type, std::string_view pattern, std::string_view actual) {
  const std::vector<TypeId> unknowns{type("u"), type("v")};
  Matcher matcher(type.types, type.equivalence(), unknowns);
  matcher.match(type(pattern), type(actual));
  std::string text;
  for (const TypeId unknown : unknowns) {
    if (const auto solution = matcher.solution(unknown))
      text += fmt::format("[{} = {}]", type.text(unknown), type.text(*solution));
  }
  return text;
}

TEST(Matcher, TakesAPrefixOffAndKeepsNames) {
  Written type(freest2, std::string(tree) + "type Two = Tree; Tree");
  EXPECT_EQ(solved(type, "Tree; u", "(Tree; !Int; Tree); a"), "[u = !Int; Tree; a]");
  EXPECT_EQ(solved(type, "Tree; u", "Tree"), "[u = Skip]");
  EXPECT_EQ(solved(type, "dualof Tree; u", "dualof Two; ?Int"), "[u = dualof Tree; ?Int]");
  EXPECT_EQ(solved(type, "Tree; u", "+{Leaf: Two, Node: Tree; !Int; Tree; Two}"), "[u = Two]");
  EXPECT_EQ(solved(type, "Tree; u", "?Int"), "");
}

TEST(Matcher, LooksInsideTypes) {
  Written type(freest3, "type Ask = !Int; Wait");
  EXPECT_EQ(solved(type, "(u, Int) -> dualof v", "(Ask, Int) 1-> dualof Ask"), "[u = Ask][v = Ask]");
  EXPECT_EQ(solved(type, "?u; v", "?Ask; Close"), "[u = Ask][v = Close]");
  EXPECT_EQ(solved(type, "*!u", "*!Ask"), "[u = Ask]");
  EXPECT_EQ(solved(type, "u; Wait", "?Bool; Ask"), "[u = ?Bool; !Int]");
  EXPECT_EQ(
      solved(type, "(rec x:1S . +{More: !u; x, Done: Skip}); v", "rec y:1S . +{More: !Ask; y, Done: Close}"),
      "[u = Ask][v = Close]");
  EXPECT_EQ(solved(type, "forall a:1S . a -> u", "forall b:1S . b -> b"), "");
}

}  // namespace
}  // namespace parley
