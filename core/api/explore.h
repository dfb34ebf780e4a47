#pragma once

#include <memory>
#include <optional>

#include "api/analysis.h"
#include "runtime/host.h"
#include "runtime/records.h"

namespace parley {

struct ExploreOptions {
  ChannelMode channels = ChannelMode::Buffered;
  uint32_t runs = 1000;
  // For each schedule. Once many have reached it, the rest get a twentieth.
  uint64_t maxSteps = 2'000'000;
  uint64_t maxMemory = RunOptions{}.maxMemory;
};

enum class ExploreStatus : uint8_t { Running, Found, Exhausted };

struct ExploreProgress {
  ExploreStatus status = ExploreStatus::Running;
  uint32_t tried = 0;
  uint32_t runs = 0;
  uint32_t unfinished = 0;  // how many of those tried were cut short at a limit
  // Once found: a run with this seed fails in the same way.
  std::optional<uint32_t> seed;
  std::optional<RunResult> result;
};

// Runs a program under one seed after another, until it deadlocks or fails.
class Exploration {
 public:
  // Throws std::invalid_argument if the analysis has errors. The host, which must outlive this, is only
  // read: every schedule gets the same input and files, and what it prints or writes is dropped.
  Exploration(const std::shared_ptr<Analysis>& analysis, const ExploreOptions& options, Host& host);
  ~Exploration();

  // Runs about `budget` steps.
  const ExploreProgress& advance(uint64_t budget);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace parley
