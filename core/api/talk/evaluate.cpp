#include "api/evaluate.h"

#include "api/executable.h"
#include "runtime/talk/puppet.h"

namespace parley {

struct Evaluation::State {
  static constexpr size_t longestValue = 100'000;

  std::shared_ptr<Analysis> analysis;
  compiler::GrowingExecutable code;
  Expression expression;
  std::optional<runtime::Puppet> puppet;
  RunResult result;
  std::optional<std::string> value;
  uint64_t lastStep = UINT64_MAX;

  void run() {
    puppet->run();
    result = puppet->result();
    if (puppet->isCalling() || result.status != RunStatus::Running) return;
    // What it has forked gets the time that a run gives after `main`.
    lastStep = std::min(lastStep, result.steps + runtime::limits::graceSteps);
    if (!puppet->isIdle() && result.steps < lastStep) return;
    value = puppet->show(runtime::Puppet::Handle::Answer, longestValue);
    result.status = RunStatus::Finished;
  }
};

Evaluation::Evaluation(const std::shared_ptr<Analysis>& analysis, std::string_view text,
                       const RunOptions& options, Host& host)
    : state_(new State{analysis, growFrom(*analysis, "the expression"), analysis->readExpression(text)}) {
  State& state = *state_;
  if (!state.expression.errors.empty()) {
    state.result = {RunStatus::Error, 0, state.expression.errors};
    return;
  }
  const uint32_t entry = state.code.addExpression(state.expression.node);
  state.puppet.emplace(state.code.executable(), analysis->sources(), options, host).call(entry);
}

Evaluation::~Evaluation() = default;

const Expression& Evaluation::expression() const { return state_->expression; }
const RunResult& Evaluation::result() const { return state_->result; }
const std::optional<std::string>& Evaluation::value() const { return state_->value; }

RunStatus Evaluation::advance(uint64_t budget) {
  RunResult& result = state_->result;
  if (result.status == RunStatus::Input) result.status = RunStatus::Running;
  for (uint64_t spent = 0; result.status == RunStatus::Running && spent < budget;) {
    const uint64_t before = result.steps;
    state_->run();
    spent += std::max(result.steps - before, runtime::Puppet::leastCharge);
  }
  return result.status;
}

}  // namespace parley
