#pragma once

#include <memory>
#include <vector>

#include "api/analysis.h"
#include "runtime/host.h"
#include "runtime/records.h"

namespace parley {

// One run of a program. One without `main` finishes at once.
class Run {
 public:
  // Throws std::invalid_argument if the analysis has errors or the schedule is damaged. The host must outlive
  // the run.
  Run(std::shared_ptr<Analysis> analysis, const RunOptions& options, Host& host);
  ~Run();

  // Runs about `budget` steps (calls and channel operations), or fewer once much output or trace waits.
  // How budgets are cut has no effect on the run. The value of `main` is written to the host.
  RunStatus advance(uint64_t budget);
  // The events recorded since the last call.
  std::vector<TraceEvent> takeEvents();
  const RunResult& result() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace parley
