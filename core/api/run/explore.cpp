#include "api/explore.h"

#include "api/executable.h"
#include "runtime/search/schedule.h"
#include "runtime/search/search.h"

namespace parley {

using runtime::ScheduledRun;
using runtime::Search;

// What setting up a schedule counts for in a budget.
constexpr uint64_t stepsToStart = 200;
// A program that has been cut short this often probably never ends, and many short schedules find more.
constexpr uint32_t longSchedules = 10;
constexpr uint64_t shortening = 20;
constexpr uint32_t shorterSchedules = 100;
constexpr uint64_t furtherShortening = 200;
// Seeds have this many steps to themselves. From then on they get one for so much work of the search.
constexpr uint64_t seededStepsFirst = 4'000'000;
constexpr uint64_t searchWorkPerSeededStep = 16;
constexpr uint64_t workPerState = 600;

std::string_view nameOf(ExploreVerdict verdict) {
  constexpr std::string_view names[] = {"unknown", "proved", "deadlock", "error"};
  return names[static_cast<size_t>(verdict)];
}

std::string_view nameOf(ExploreLimit limit) {
  constexpr std::string_view names[] = {"states", "work", "memory", "run"};
  return names[static_cast<size_t>(limit)];
}

struct Exploration::State {
  std::shared_ptr<Analysis> analysis;
  ExploreOptions options;
  runtime::Surroundings outside;
  std::optional<bytecode::Executable> executable;
  ExploreProgress progress;
  runtime::SearchRules rules;
  uint64_t seededSteps = 0;
  std::optional<Search> search;
  // For a seed, or for what the search has found.
  std::optional<runtime::ScheduleHost> host;
  std::optional<runtime::Machine> machine;
  std::optional<ScheduledRun> replay;

  uint64_t searchWork() const { return search ? search->work() : 0; }
  RunOptions runOptions() const {
    return {.channels = options.channels,
            .maxMemory = options.maxMemory,
            .arguments = options.arguments,
            .programName = options.programName,
            .environment = options.environment};
  }

  // Each of these takes what it has done from the budget.
  void advance(uint64_t& budget) {
    if (replay) return advanceReplay(budget);
    const bool hasSeeds = progress.tried < options.runs;
    const uint64_t share = (seededSteps - std::min(seededSteps, seededStepsFirst)) * searchWorkPerSeededStep;
    if (hasSeeds && (progress.limit || searchWork() >= share)) return advanceSeed(budget);
    if (!progress.limit) return advanceSearch(budget, hasSeeds ? share : UINT64_MAX);
    progress.status = ExploreStatus::Exhausted;
  }

  void advanceSeed(uint64_t& budget) {
    if (!machine) {
      RunOptions seeded = runOptions();
      seeded.seed = progress.tried;
      seeded.maxSteps = options.maxSteps / (progress.unfinished < longSchedules      ? 1
                                            : progress.unfinished < shorterSchedules ? shortening
                                                                                     : furtherShortening);
      machine.emplace(*executable, analysis->sources(), seeded, host.emplace(outside));
    }
    const RunResult& result = machine->result();
    const uint64_t before = result.steps;
    if (machine->advance(budget) == RunStatus::Running) {
      budget = 0;
      return;
    }
    budget -= std::min(budget, result.steps - before + stepsToStart);
    seededSteps += result.steps + stepsToStart;
    if (concludeIfFailed(result)) progress.seed = progress.tried;
    if (result.status == RunStatus::Limit) ++progress.unfinished;
    ++progress.tried;
    machine.reset();
  }

  void advanceSearch(uint64_t& budget, uint64_t until) {
    if (!search)
      search.emplace(*executable, analysis->sources(), runOptions(), rules, options.maxStates, outside);
    const uint64_t mostWork = workPerState * std::max(options.maxStates, ExploreOptions{}.maxStates);
    const uint64_t before = search->work();
    const Search::Status status = search->advance(std::min({budget, until - before, mostWork - before}));
    budget -= std::min(budget, search->work() - before);
    progress.states = search->states();
    switch (status) {
      case Search::Status::Running:
        if (search->work() < mostWork) return;
        progress.limit = ExploreLimit::Work;
        break;
      case Search::Status::Proved:
        prove(!search->hasBranched());
        break;
      case Search::Status::Failed:
        machine.emplace(*executable, analysis->sources(), runOptions(), host.emplace(outside));
        replay.emplace(*machine, runtime::Schedule{rules.consoleCompetes, search->path()},
                       ScheduledRun::Given::Path, rules.typesAreLinear);
        break;
      case Search::Status::ConsoleCompetes:
        rules.consoleCompetes = true;
        break;
      case Search::Status::OutOfStates:
        progress.limit = ExploreLimit::States;
        break;
      case Search::Status::OutOfMemory:
        progress.limit = ExploreLimit::Memory;
        break;
      case Search::Status::OutOfRoom:
        progress.limit = ExploreLimit::Run;
    }
    search.reset();
  }

  // What is reported is a run of the schedule, so it is sure to replay.
  void advanceReplay(uint64_t& budget) {
    if (replay->advance(std::exchange(budget, 0)) == RunStatus::Running) return;
    if (concludeIfFailed(machine->result())) {
      progress.schedule = scheduleText(replay->followed());
    } else if (std::exchange(rules.consoleCompetes, true)) {
      progress.limit = ExploreLimit::Run;
    }
    replay.reset();
    machine.reset();
  }

  bool concludeIfFailed(const RunResult& result) {
    const bool isError =
        result.status == RunStatus::Error && result.diagnostics.back().code != Code::ScheduleMisfit;
    if (!isError && result.status != RunStatus::Deadlock) return false;
    progress.status = ExploreStatus::Found;
    progress.verdict = isError ? ExploreVerdict::Error : ExploreVerdict::Deadlock;
    progress.result = result;
    progress.limit.reset();
    return true;
  }

  void prove(bool inOneRun) {
    progress.status = ExploreStatus::Exhausted;
    progress.verdict = ExploreVerdict::Proved;
    progress.oneRun = inOneRun;
    progress.readsInput = outside.inputWasRead;
    progress.readsFiles = outside.filesWereRead;
  }
};

Exploration::Exploration(const std::shared_ptr<Analysis>& analysis, const ExploreOptions& options, Host& host)
    : state_(new State{analysis, options, {host}, compileMain(*analysis)}) {
  state_->progress.runs = options.runs;
  state_->rules.typesAreLinear = typesAreLinear(*analysis);
  if (!state_->executable) state_->prove(true);
}

Exploration::~Exploration() = default;

const ExploreProgress& Exploration::advance(uint64_t budget) {
  while (state_->progress.status == ExploreStatus::Running && budget > 0) state_->advance(budget);
  return state_->progress;
}

}  // namespace parley
