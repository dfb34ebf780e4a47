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
  // For each seeded schedule. Once many have reached it, the rest get a small part of it.
  uint64_t maxSteps = 2'000'000;
  uint64_t maxMemory = RunOptions{}.maxMemory;
  // For the search. Above the default, it also raises the bound on the work that the search may do.
  uint32_t maxStates = 1'000'000;
  // As in RunOptions.
  std::vector<std::string> arguments;
  std::string programName;
  std::vector<std::pair<std::string, std::string>> environment;
};

enum class ExploreStatus : uint8_t { Running, Found, Exhausted };

// `Unknown` until the exploration has ended.
enum class ExploreVerdict : uint8_t { Unknown, Proved, Deadlock, Error };

// What ended a search before it had a verdict. `Run` is a limit that cannot be raised, on calls or processes.
enum class ExploreLimit : uint8_t { States, Work, Memory, Run };

std::string_view nameOf(ExploreVerdict verdict);
std::string_view nameOf(ExploreLimit limit);

struct ExploreProgress {
  ExploreStatus status = ExploreStatus::Running;
  uint32_t tried = 0;
  uint32_t runs = 0;
  uint32_t unfinished = 0;  // how many of those tried were cut short at a limit
  // Once found: a run with this seed, or else with the schedule below, fails in the same way.
  std::optional<uint32_t> seed;
  std::optional<RunResult> result;
  std::optional<std::string> schedule;
  ExploreVerdict verdict = ExploreVerdict::Unknown;
  uint32_t states = 0;
  std::optional<ExploreLimit> limit;
  // Of a proof: no two processes ever competed, so it took one run; and what it holds for.
  bool oneRun = false;
  bool readsInput = false;
  bool readsFiles = false;
};

// Looks for a schedule that deadlocks or fails, or proves that there is none: under one seed after another,
// and then by a search of them all.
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
