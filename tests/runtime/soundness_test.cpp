// Compares the search with a plain one on random programs. PARLEY_PROGRAMS says how many.
#include <cstdlib>
#include <map>

#include "runtime/exploring.h"
#include "runtime/racing_programs.h"

namespace parley::testing::racing {
namespace {

#ifdef NDEBUG
constexpr uint32_t usualCount = 2000;
#else
constexpr uint32_t usualCount = 300;
#endif
constexpr size_t plainStates = 4000;
constexpr int noTarget = -1;
constexpr uint32_t seedsTried = 10;

using Tally = std::map<std::string, uint32_t>;

void compare(const RandomProgram& program, const std::shared_ptr<Analysis>& analysis, ChannelMode channels,
             Tally& tally) {
  const Findings plain = PlainSearch(program.scripts, channels == ChannelMode::Sync).run(plainStates);
  const auto search = [&](int target) {
    const std::string input = RandomProgram::inputFor(target);
    const ExploreProgress found =
        explore(analysis, {.channels = channels, .runs = 0, .maxStates = 50'000}, input);
    if (found.result) expectToReplay(analysis, found, channels, input);
    return found;
  };
  if (!plain.isComplete && !plain.deadlock && !plain.error) {
    ++tally["too large"];
    return;
  }
  const ExploreProgress found = search(noTarget);
  ++tally[std::string(nameOf(found.verdict))];
  if (plain.deadlock || plain.error) {
    ASSERT_EQ(found.status, ExploreStatus::Found) << nameOf(found.verdict);
    EXPECT_TRUE(!plain.isComplete ||
                (found.verdict == ExploreVerdict::Deadlock ? plain.deadlock : plain.error));
    return;
  }
  ASSERT_EQ(found.verdict, ExploreVerdict::Proved);
  EXPECT_TRUE(!found.oneRun || plain.results.size() <= 1);
  if (plain.results.size() > 1) ++tally["proved, with several results"];
  for (const int result : plain.results)
    EXPECT_EQ(search(result).verdict, ExploreVerdict::Error) << "misses " << result;
  for (uint32_t seed = 0; seed < seedsTried; ++seed) {
    const Outcome outcome = run(analysis, {{channels, seed, 20'000}, RandomProgram::inputFor(noTarget)});
    if (outcome.result.status == RunStatus::Limit) continue;
    ASSERT_EQ(outcome.result.status, RunStatus::Finished) << "seed " << seed;
    const std::string& output = outcome.errorOutput.empty() ? outcome.output : outcome.errorOutput;
    const size_t lastLine = output.rfind('\n', output.size() - 2) + 1;
    EXPECT_THAT(plain.results, ::testing::Contains(std::stoi(output.substr(lastLine)))) << "seed " << seed;
  }
}

TEST(Soundness, TheSearchReachesWhatAPlainSearchAndTheSeedsReach) {
  const char* wanted = std::getenv("PARLEY_PROGRAMS");
  const uint32_t count = wanted == nullptr ? usualCount : static_cast<uint32_t>(std::stoul(wanted));
  Tally tally;
  for (uint32_t seed = 0; seed < count && !HasFailure(); ++seed) {
    const RandomProgram program(seed);
    const bool isFreeST5 = seed % 3 == 0;
    const std::string source = isFreeST5 ? program.inFreeST5(seed % 2 == 0) : program.source;
    SCOPED_TRACE(fmt::format("program {}:\n{}", seed, source));
    const auto analysis = accepted(isFreeST5 ? Dialect::FreeST5 : Dialect::FreeST3, source);
    for (const ChannelMode channels : {ChannelMode::Buffered, ChannelMode::Sync}) {
      SCOPED_TRACE(channels == ChannelMode::Sync ? "sync" : "buffered");
      compare(program, analysis, channels, tally);
    }
  }
  for (const auto& [kind, times] : tally) RecordProperty(kind, static_cast<int>(times));
  for (const char* kind : {"proved", "proved, with several results", "deadlock", "error"}) {
    EXPECT_GT(tally[kind], count / 20) << kind;
  }
  EXPECT_LT(tally["too large"], count / 5);
}

}  // namespace
}  // namespace parley::testing::racing
