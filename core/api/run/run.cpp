#include "api/run.h"

#include "api/executable.h"
#include "api/replay.h"
#include "runtime/search/schedule.h"

namespace parley {

struct Run::State {
  std::shared_ptr<Analysis> analysis;
  std::optional<bytecode::Executable> executable;
  std::optional<runtime::Machine> machine;
  std::optional<runtime::ScheduledRun> scheduled;
  std::optional<ProtocolReplay> replay;
  RunResult withoutMain{RunStatus::Finished};
};

Run::Run(std::shared_ptr<Analysis> analysis, const RunOptions& options, Host& host)
    : state_(std::make_unique<State>()) {
  state_->executable = compileMain(*analysis);
  if (state_->executable) {
    RunOptions chosen = options;
    if (options.schedule) chosen.seed.reset();
    state_->machine.emplace(*state_->executable, analysis->sources(), chosen, host);
    if (options.schedule) {
      state_->scheduled.emplace(*state_->machine, runtime::readSchedule(*options.schedule),
                                runtime::ScheduledRun::Given::Schedule, typesAreLinear(*analysis));
    }
  }
  if (options.trace) state_->replay.emplace(*analysis);
  state_->analysis = std::move(analysis);
}

Run::~Run() = default;

RunStatus Run::advance(uint64_t budget) {
  if (state_->scheduled) return state_->scheduled->advance(budget);
  return state_->machine ? state_->machine->advance(budget) : RunStatus::Finished;
}

std::vector<TraceEvent> Run::takeEvents() {
  if (!state_->machine) return {};
  std::vector<TraceEvent> events = state_->machine->takeEvents();
  for (TraceEvent& event : events) state_->replay->annotate(event);
  return events;
}

const RunResult& Run::result() const {
  return state_->machine ? state_->machine->result() : state_->withoutMain;
}

}  // namespace parley
