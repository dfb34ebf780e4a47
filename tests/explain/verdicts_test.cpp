// Explanations change no verdict and keep their laws, on the project's programs and on seeded mutants of
// them.
#include "check/checking.h"
#include "explain/laws.h"
#include "explain/programs.h"
#include "explain/verdict.h"
#include "fuzz/mutator.h"

namespace parley::test {
namespace {

TEST(Verdicts, AreTheRulesOwn) {
  const char* const asked = std::getenv("PARLEY_MUTANTS");
  const unsigned mutants = asked == nullptr ? 12 : static_cast<unsigned>(std::stoi(asked));
  std::map<bool, size_t> verdicts;
  for (const char* folder : {"tests/programs", "tests/explain/mistakes", "web/examples"}) {
    for (const auto& [path, program] : programsIn(folder)) {
      const Dialect dialect = Analysis(program, {}).dialect();
      for (unsigned seed = 0; seed <= mutants; ++seed) {
        const std::string text = seed == 0 ? decode(program).text : fuzz::Mutator(program, seed).mutant();
        const Analysis analysis(text, {.dialect = dialect});
        EXPECT_EQ(brokenLaw(analysis), "") << path << ", seed " << seed << "\n" << rendered(analysis);
        const std::optional<bool> verdict = verdictOf(text, dialect);
        if (!verdict) continue;
        ++verdicts[*verdict];
        EXPECT_EQ(*verdict, !analysis.hasErrors()) << path << ", seed " << seed << "\n" << rendered(analysis);
      }
    }
  }
  EXPECT_GT(verdicts[true], 50U);
  EXPECT_GT(verdicts[false], 8 * mutants);
}

}  // namespace
}  // namespace parley::test
