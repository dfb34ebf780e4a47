#include "source/limits.h"
#include "types/kinds.h"
#include "types/random_types.h"
#include "types/written.h"

namespace parley {
namespace {

constexpr Dialect freest2 = Dialect::FreeST2;
constexpr Dialect freest3 = Dialect::FreeST3;
constexpr Kind anyKind{Sort::Top, Multiplicity::Linear};

TEST(Kinds, MessagesAndSessionsMeetOnlyAtTheTop) {
  constexpr Kind mu{Sort::Message, Multiplicity::Unrestricted};
  constexpr Kind absorbing{Sort::Absorbing, Multiplicity::Linear};
  EXPECT_TRUE(isSubkind(mu, anyKind));
  EXPECT_TRUE(isSubkind(absorbing, RandomTypes::session));
  EXPECT_FALSE(isSubkind(RandomTypes::session, absorbing));
  EXPECT_FALSE(isSubkind(mu, RandomTypes::session));
  EXPECT_FALSE(isSubkind(absorbing, {Sort::Top, Multiplicity::Unrestricted}));
  EXPECT_EQ(join(mu, absorbing), anyKind);
}

TEST(Kinds, EachTypeHasItsLeast) {
  const auto kindOf = [](Dialect dialect, std::string_view text) {
    Written type(dialect);
    return spelling(type.types.kind(type(text)), dialect);
  };
  EXPECT_EQ(kindOf(freest2, "Int"), "MU");
  EXPECT_EQ(kindOf(freest2, "Skip; Skip"), "SU");
  EXPECT_EQ(kindOf(freest2, "(Int, !Int)"), "TL");
  EXPECT_EQ(kindOf(freest2, "forall a:SL . a -> a"), "TU");
  EXPECT_EQ(kindOf(freest2, "forall a:SL . a"), "TL");
  EXPECT_EQ(kindOf(freest3, "!Int; Close"), "1A");
  EXPECT_EQ(kindOf(freest3, "+{A: Close, B: Skip}"), "1S");
  EXPECT_EQ(kindOf(freest3, "*!Int"), "*A");
}

TEST(Printing, GivesBackWhatWasWritten) {
  Written two(freest2, "type T = +{A: T, B: Skip}");
  for (const char* text :
       {"(Int -> Int) -o Int -> ()", "(Int, Bool, Char)", "((Int, Bool), Char)", "!Int; dualof T; a",
        "{x: Int, c: ?Int}", "<A: Int, B: LinUnit>", "forall a:SL b . a -> b",
        "(rec x:SL . &{More: ?Int; x, Done: Skip}); !Bool", "(forall a . a) -> Int"}) {
    EXPECT_EQ(two.text(two(text)), text);
  }
  Written three(freest3);
  for (const char* text :
       {"*!Int 1-> *&{A, B}", "!(?Int; Wait); Close", "*?(*+{Go})", "forall a:*T . [Int] -> a"}) {
    EXPECT_EQ(three.text(three(text)), text);
  }
}

TEST(Printing, DropsSkipAndBracketsOnlyWhereNeeded) {
  Written type(freest2);
  EXPECT_EQ(type.text(type("(Skip; !Int); (?Int; Skip)")), "!Int; ?Int");
  EXPECT_EQ(print(type.types, type("!Int"), Placement::Atom), "(!Int)");
  EXPECT_EQ(print(type.types, type("(Int, Int)"), Placement::Atom), "(Int, Int)");
}

TEST(Printing, CutsBetweenCharacters) {
  Written type(freest2);
  EXPECT_EQ(print(type.types, type("αβγ"), Placement::Alone, 3), "α…");
}

TEST(Printing, RandomTypesParseBack) {
  for (const Dialect dialect : {freest2, freest3}) {
    Written type(dialect);
    RandomTypes random(type.types, 1);
    for (int round = 0; round < 200; ++round) {
      const TypeId made = round % 2 == 0 ? random.any() : type.types.dual(random.respell(random.any()));
      const std::string text = print(type.types, made, Placement::Alone, 1U << 20U);
      EXPECT_TRUE(type.equivalence().equivalent(type(text), made)) << text;
    }
  }
}

TEST(Substitution, NeitherCapturesNorPrintsAsIfItDid) {
  Written type(freest2);
  const TypeId opened = type.types.instantiate(type("forall a:SL b:SL . a -> b"), type("b"));
  EXPECT_EQ(type.text(opened), "forall b1:SL . b -> b1");
  EXPECT_EQ(type.text(type.types.substitute(opened, type("b"), TypeId::Skip)), "forall b:SL . Skip -> b");
}

TEST(Substitution, PushesDualsIn) {
  Written type(freest2);
  EXPECT_EQ(type.types.substitute(type("dualof a; a"), type("a"), type("!Int")), type("?Int; !Int"));
}

TEST(Duality, KeepsNamesAndVariablesWhole) {
  Written type(freest2, "type T = !Int");
  EXPECT_EQ(type.text(type.types.dual(type("+{A: T; a}; dualof b"))), "&{A: dualof T; dualof a}; b");
}

TEST(Duality, LeavesThePayloadMeaningTheOriginal) {
  Written type(freest3);
  const TypeId original = type("rec x:1S . !x; x");
  const TypeId dual = type.types.dual(original);
  EXPECT_EQ(type.types.step(dual).head, type.types.message(Direction::In, original));
  EXPECT_EQ(type.types.step(dual).rest, dual);
}

TEST(Normalisation, FindsTheFirstActionThroughNamesAndSkips) {
  Written type(freest2, "type Done = Skip\ntype Ask = Done; !Int; Reply\ntype Reply = ?Bool");
  const Step step = type.types.step(type("(Done; dualof Ask); a"));
  EXPECT_EQ(type.text(step.head), "?Int");
  EXPECT_EQ(type.text(step.rest), "dualof Reply; a");
  EXPECT_EQ(type.types.expose(type("Done; Done")), TypeId::Skip);
}

TEST(Normalisation, CloseAbsorbsWhatFollows) {
  Written type(freest3);
  EXPECT_EQ(type.types.expose(type("Close; !Int")), TypeId::Close);
}

TEST(Normalisation, RefusesARecThatNeverActs) {
  Written type(freest2);
  const TypeId variable = type("x");
  const TypeId unguarded = type.types.rec(variable, RandomTypes::session, type("x; !Int"));
  EXPECT_THROW(type.types.expose(unguarded), TooComplex);
}

TEST(Errors, AreSeenThroughNames) {
  Analysis analysis("type A = !Int; B\ntype B = +{X: A, Y: Missing}\ntype C = !Int", {.dialect = freest2});
  Diagnostics diagnostics;
  EXPECT_TRUE(analysis.checked().types().containsError(analysis.readType("A", diagnostics)));
  EXPECT_FALSE(analysis.checked().types().containsError(analysis.readType("C", diagnostics)));
}

TEST(LargeTypes, LongSequencesAndTuplesNeedNoStack) {
  constexpr int length = 100'000;
  Written type(freest2);
  Types& types = type.types;
  const TypeId variable = type("a");
  const TypeId message = type("!Int");
  TypeId sequence = variable;
  TypeId tuple = variable;
  for (int index = 0; index < length; ++index) {
    sequence = types.sequence(sequence, message);
    tuple = types.pair(TypeId::Int, tuple);
  }
  EXPECT_TRUE(types.isClosed(types.substitute(tuple, variable, TypeId::Skip)));
  EXPECT_EQ(print(types, tuple, Placement::Alone, 1U << 20U).size(), 5 * length + 3);
  int steps = 0;
  for (TypeId rest = types.dual(sequence); rest != TypeId::Skip; rest = types.step(rest).rest) ++steps;
  EXPECT_EQ(steps, length + 1);
}

TEST(LargeTypes, SharedPartsAreVisitedOnce) {
  Written type(freest2, doubling('S', "Skip", 90) + doubling('M', "!Int", 90));
  EXPECT_EQ(type.types.step(type("S90; M90")).head, type("!Int"));
  const TypeId variable = type("a");
  TypeId doubled = variable;
  for (int index = 0; index < 90; ++index) doubled = type.types.sequence(doubled, doubled);
  const TypeId dual = type.types.dual(type.types.substitute(doubled, variable, type("!Int")));
  EXPECT_EQ(print(type.types, dual, Placement::Alone, 10), "?Int; ?Int…");
}

}  // namespace
}  // namespace parley
