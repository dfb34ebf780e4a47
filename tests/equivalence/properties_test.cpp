#include <gtest/gtest.h>

#include "equivalence/matcher.h"
#include "equivalence/transitions.h"
#include "types/random_operators.h"
#include "types/random_types.h"

namespace parley {
namespace {

constexpr int rounds = 300;

class EquivalenceProperty : public testing::TestWithParam<Dialect> {
 protected:
  testing::AssertionResult same(TypeId left, TypeId right) {
    if (equivalence.equivalent(left, right)) return testing::AssertionSuccess();
    return testing::AssertionFailure() << print(types, left) << "  against  " << print(types, right);
  }

  // Holds an answer against the transition system, and returns it.
  bool verifiedAnswer(TypeId left, TypeId right) {
    SCOPED_TRACE(print(types, left) + "  against  " + print(types, right));
    const Transitions transitions(types);
    if (equivalence.equivalent(left, right)) {
      EXPECT_TRUE(transitions.agree({left}, {right}, 60));
      return true;
    }
    const Difference difference = equivalence.difference(left, right);
    const auto leftState = transitions.after({left}, difference.common);
    const auto rightState = transitions.after({right}, difference.common);
    EXPECT_TRUE(difference.sessions && leftState && rightState);
    if (!leftState || !rightState) return false;
    // Only a difference inside a payload lies deeper than the next action.
    EXPECT_TRUE(GetParam() == Dialect::FreeST2 ? !transitions.agree(*leftState, *rightState, 1)
                                               : transitions.differDeepDown(*leftState, *rightState));
    return false;
  }

  Names names;
  Types types{names, GetParam()};
  Equivalence equivalence{types};
  // `--gtest_shuffle --gtest_repeat=N` tries other seeds.
  RandomTypes random{types, GTEST_FLAG_GET(shuffle) ? testing::UnitTest::GetInstance()->random_seed() : 0U};
};

TEST_P(EquivalenceProperty, ThePapersLawsHold) {
  for (int round = 0; round < rounds; ++round) {
    const TypeId t = random.any();
    const TypeId u = random.any();
    const TypeId v = random.any();
    const TypeId skip = types.named(random.label(0), RandomTypes::session);
    types.define(skip, TypeId::Skip);
    EXPECT_TRUE(same(types.sequence(skip, t), types.sequence(t, skip)));
    EXPECT_TRUE(same(types.sequence(types.sequence(t, u), v), types.sequence(t, types.sequence(u, v))));
    const std::vector<Field> before{{random.label(0), t}, {random.label(1), u}};
    const std::vector<Field> after{{random.label(1), types.sequence(u, v)},
                                   {random.label(0), types.sequence(t, v)}};
    EXPECT_TRUE(
        same(types.sequence(types.choice(Direction::In, before), v), types.choice(Direction::In, after)));
    EXPECT_TRUE(same(t, types.unfold(t)));
    EXPECT_TRUE(same(t, types.expose(t)));
  }
}

TEST_P(EquivalenceProperty, TheLawsHoldInAnyContextAndUnderDuality) {
  for (int round = 0; round < rounds; ++round) {
    const TypeId type = random.any(5);
    const TypeId other = random.respell(random.respell(type));
    EXPECT_TRUE(same(type, other));
    EXPECT_TRUE(same(types.dual(other), types.dual(type)));
  }
}

TEST_P(EquivalenceProperty, DualityIsAnInvolutionThatCommutesWithUnfolding) {
  for (int round = 0; round < rounds; ++round) {
    const TypeId type = random.any(5);
    EXPECT_EQ(types.dual(types.dual(type)), type);
    EXPECT_TRUE(same(types.dual(types.expose(type)), types.expose(types.dual(type))));
    EXPECT_EQ(equivalence.equivalent(type, types.dual(type)), types.isTerminated(type));
  }
}

TEST_P(EquivalenceProperty, AnswersOnNearMissesAgreeWithTheTransitions) {
  int different = 0;
  for (int round = 0; round < 2 * rounds; ++round) {
    const TypeId type = random.any(5);
    if (!verifiedAnswer(type, random.disturb(random.respell(type)))) ++different;
  }
  EXPECT_GT(different, rounds / 10);
}

TEST_P(EquivalenceProperty, AnswersOnRandomGrammarsAgreeWithTheTransitions) {
  int alike = 0;
  for (int round = 0; round < rounds; ++round) {
    const std::vector<TypeId> declared = random.declarations(2 + random.below(4));
    for (int pair = 0; pair < 4; ++pair) {
      const TypeId left = random.wordOf(declared, 1 + random.below(3));
      const TypeId right = random.wordOf(declared, 1 + random.below(3));
      if (verifiedAnswer(left, right) && left != right) ++alike;
    }
  }
  EXPECT_GT(alike, rounds / 10);
}

TEST_P(EquivalenceProperty, MatchingFindsTheContinuationOfAnySpelling) {
  for (int round = 0; round < rounds; ++round) {
    const TypeId prefix = random.any();
    const TypeId whole = random.respell(types.sequence(prefix, random.any()));
    const TypeId unknown = types.variable(random.label(0), RandomTypes::session);
    Matcher matcher(types, equivalence, {unknown});
    matcher.match(types.sequence(prefix, unknown), whole);
    ASSERT_TRUE(matcher.solution(unknown)) << print(types, prefix) << "  in  " << print(types, whole);
    EXPECT_TRUE(same(types.sequence(prefix, *matcher.solution(unknown)), whole));
  }
}

INSTANTIATE_TEST_SUITE_P(Dialects, EquivalenceProperty, testing::Values(Dialect::FreeST2, Dialect::FreeST3));

class OperatorProperty : public EquivalenceProperty {};

TEST_P(OperatorProperty, SpellingDoesNotMatterEvenUnderDuality) {
  for (int round = 0; round < rounds; ++round) {
    const uint32_t shape = random.below(1U << 30U);
    const TypeId type = RandomProtocol(types, shape, 0).make();
    const TypeId other = RandomProtocol(types, shape, shape).make();
    EXPECT_TRUE(verifiedAnswer(type, other));
    EXPECT_TRUE(same(types.dual(other), types.dual(types.expose(type))));
  }
}

TEST_P(OperatorProperty, AnswersOnMistakenVariablesAgreeWithTheTransitions) {
  int different = 0;
  for (int round = 0; round < 2 * rounds; ++round) {
    const uint32_t shape = random.below(1U << 30U);
    const TypeId type = RandomProtocol(types, shape, 0).make();
    if (!verifiedAnswer(type, RandomProtocol(types, shape, shape, true).make())) ++different;
  }
  EXPECT_GT(different, rounds / 10);
}

INSTANTIATE_TEST_SUITE_P(Dialects, OperatorProperty, testing::Values(Dialect::FreeST5));

}  // namespace
}  // namespace parley
