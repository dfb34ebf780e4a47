// PARLEY_DIALOGUES says how many random programs to try.
#include <cstdlib>

#include "fuzz/mutator.h"
#include "fuzz/sound_run.h"
#include "runtime/exploring.h"
#include "runtime/random_dialogues.h"

namespace parley::testing {
namespace {

uint32_t dialogueCount() {
  const char* wanted = std::getenv("PARLEY_DIALOGUES");
  return wanted == nullptr ? 40 : static_cast<uint32_t>(std::stoul(wanted));
}

TEST(Dialogues, PrintWhatTheirModelSaysUnderEverySchedule) {
  for (uint32_t seed = 0; seed < dialogueCount() && !HasFailure(); ++seed) {
    const RandomDialogue dialogue(seed);
    SCOPED_TRACE(dialogue.source);
    const auto analysis = accepted(Dialect::FreeST5, dialogue.source);
    ASSERT_FALSE(analysis->hasErrors());
    for (const ChannelMode channels : {ChannelMode::Buffered, ChannelMode::Sync}) {
      const fuzz::SoundRun run(analysis, {.channels = channels, .seed = seed});
      EXPECT_STREQ(run.brokenLaw, nullptr);
      EXPECT_EQ(run.output, dialogue.output);
      for (const TraceEvent& event : run.events)
        EXPECT_EQ(event.remaining.has_value(), event.channel.has_value());
      EXPECT_EQ(explore(analysis, {.channels = channels, .runs = 0}, "").verdict, ExploreVerdict::Proved);
    }
  }
}

TEST(Dialogues, MutantsThatCheckRunSoundly) {
  constexpr uint32_t mutantsEach = 4;
  uint32_t checked = 0;
  for (uint32_t seed = 0; seed < dialogueCount() && !HasFailure(); ++seed) {
    fuzz::Mutator mutator(RandomDialogue(seed).source, seed);
    for (uint32_t i = 0; i < mutantsEach; ++i) {
      const std::string source = mutator.mutant();
      const auto analysis = std::make_shared<Analysis>(source, AnalysisOptions{.dialect = Dialect::FreeST5});
      if (analysis->hasErrors()) continue;
      ++checked;
      EXPECT_STREQ(fuzz::SoundRun(analysis, {}).brokenLaw, nullptr) << source;
    }
  }
  EXPECT_GT(checked, dialogueCount() / 4);
}

}  // namespace
}  // namespace parley::testing
