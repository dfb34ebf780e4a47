#include "api/explore.h"

#include "api/executable.h"
#include "runtime/machine.h"

namespace parley {

// What setting up a schedule counts for in a budget.
constexpr uint64_t stepsToStart = 200;
// A program that has been cut short this often probably never ends, and many short schedules find more.
constexpr uint32_t longSchedules = 50;
constexpr uint64_t shortening = 20;

// What has been read of the real input, for every schedule to read again.
struct SharedInput {
  std::string text;
  bool ended = false;
};

// Reads through to the real host, and keeps the files that a schedule writes in memory.
class ScheduleHost : public MemoryHost {
 public:
  ScheduleHost(Host& outside, SharedInput& input) : outside_(outside), input_(input) {}

  void write(Stream /*stream*/, std::string_view /*text*/) override {}

  InputState read(std::string& buffer) override {
    if (position_ == input_.text.size() && !input_.ended) {
      input_.ended = outside_.read(input_.text) != InputState::More;
    }
    if (position_ == input_.text.size() && input_.ended) return InputState::Ended;
    buffer.append(input_.text, std::exchange(position_, input_.text.size()));
    return InputState::More;
  }

  std::optional<std::string> readFile(const std::string& path) override {
    std::optional<std::string> text = MemoryHost::readFile(path);
    return text ? text : outside_.readFile(path);
  }

  bool writeFile(const std::string& path, std::string_view text, bool append) override {
    const bool opensToAppend = append && text.empty();
    if (opensToAppend) return MemoryHost::writeFile(path, readFile(path).value_or(""), false);
    return MemoryHost::writeFile(path, text, append);
  }

 private:
  Host& outside_;
  SharedInput& input_;
  size_t position_ = 0;
};

struct Exploration::State {
  std::shared_ptr<Analysis> analysis;
  ExploreOptions options;
  Host& outside;
  std::optional<bytecode::Executable> executable;
  ExploreProgress progress;
  SharedInput input;
  std::optional<ScheduleHost> host;
  std::optional<runtime::Machine> machine;

  void conclude(const RunResult& result) {
    if (result.status == RunStatus::Deadlock || result.status == RunStatus::Error) {
      progress.status = ExploreStatus::Found;
      progress.seed = progress.tried;
      progress.result = result;
    }
    if (result.status == RunStatus::Limit) ++progress.unfinished;
    ++progress.tried;
  }
};

Exploration::Exploration(const std::shared_ptr<Analysis>& analysis, const ExploreOptions& options, Host& host)
    : state_(new State{analysis, options, host, compileMain(*analysis)}) {
  state_->progress.runs = options.runs;
}

Exploration::~Exploration() = default;

const ExploreProgress& Exploration::advance(uint64_t budget) {
  State& state = *state_;
  ExploreProgress& progress = state.progress;
  while (progress.status == ExploreStatus::Running) {
    if (progress.tried == progress.runs || !state.executable) {
      progress.status = ExploreStatus::Exhausted;
      break;
    }
    if (budget == 0) break;
    if (!state.machine) {
      const uint64_t steps = state.options.maxSteps;
      const RunOptions options{state.options.channels, progress.tried,
                               progress.unfinished < longSchedules ? steps : steps / shortening,
                               state.options.maxMemory};
      state.machine.emplace(*state.executable, state.analysis->sources(), options,
                            state.host.emplace(state.outside, state.input));
    }
    const uint64_t before = state.machine->result().steps;
    if (state.machine->advance(budget) == RunStatus::Running) break;
    budget -= std::min(budget, state.machine->result().steps - before + stepsToStart);
    state.conclude(state.machine->result());
    state.machine.reset();
  }
  return progress;
}

}  // namespace parley
