#pragma once

#include "api/explore.h"
#include "runtime/running.h"

namespace parley::testing {

inline ExploreProgress explore(const std::shared_ptr<Analysis>& analysis, const ExploreOptions& options,
                               const std::string& input = "", uint64_t budget = 5000) {
  MemoryHost host;
  host.provideInput(input);
  host.endInput();
  Exploration exploration(analysis, options, host);
  while (exploration.advance(budget).status == ExploreStatus::Running) {
  }
  return exploration.advance(0);
}

inline ExploreProgress explore(const std::string& source, const ExploreOptions& options) {
  return explore(accepted(Dialect::FreeST3, source), options);
}

// The schedule fails as the exploration said, though the run is traced and its budgets are cut otherwise.
inline void expectToReplay(const std::shared_ptr<Analysis>& analysis, const ExploreProgress& found,
                           ChannelMode channels, const std::string& input = "") {
  ASSERT_TRUE(found.schedule && found.result);
  const Outcome replay =
      run(analysis, {{.channels = channels, .trace = true, .schedule = found.schedule}, input, 37});
  ASSERT_EQ(replay.result.exitCode(), found.result->exitCode()) << *found.schedule;
  EXPECT_EQ(replay.result.steps, found.result->steps);
  EXPECT_EQ(replay.diagnostic().message, found.result->diagnostics.at(0).message);
}

}  // namespace parley::testing
