#include "check/inference/rounds.h"

namespace parley::check {
namespace {

constexpr int mostRounds = 4;

// One go for proposals, which leaves nothing in the side tables however it ends.
class Round {
 public:
  Round(Checker& checker, std::span<const NodeId> nodes)
      : checker_(checker),
        work_(nodes.begin(), nodes.end()),
        locals_(checker.program.locals.size()),
        definitions_(checker.program.localDefinitions.size()),
        steps_(checker.program.channelSteps.size()) {
    checker.faults.mute(true);
    checker.context.count(false);
    checker.inference.startProposing();
  }
  Round(const Round&) = delete;
  Round& operator=(const Round&) = delete;

  ~Round() {
    Program& learnt = checker_.learnt;
    checker_.faults.mute(false);
    checker_.context.reset();
    checker_.context.count(true);
    checker_.context.forgetLocalsFrom(locals_);
    checker_.localDefinitions.clear();
    checker_.lambda = {NodeId::None, 0};
    learnt.localDefinitions.resize(definitions_);
    learnt.channelSteps.resize(steps_);
    while (!work_.empty()) {
      const NodeId node = work_.back();
      work_.pop_back();
      learnt.types[node] = TypeId::Error;
      if (localAt(checker_, node)) learnt.referents[node] = {};
      for (const NodeId child : checker_.tree.children(node)) work_.push_back(child);
    }
  }

 private:
  Checker& checker_;
  std::vector<NodeId> work_;
  uint32_t locals_;
  size_t definitions_;
  size_t steps_;
};

}  // namespace

void checkWithProposals(Checker& checker, std::span<const NodeId> nodes, const std::function<void()>& rules) {
  bool goesAgain = checker.inference.isOn();
  for (int count = 1; goesAgain; ++count) {
    const Round round(checker, nodes);
    rules();
    goesAgain = checker.inference.stopProposing(count < mostRounds);
  }
  rules();
}

}  // namespace parley::check
