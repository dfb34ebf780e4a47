#include "runtime/search/stepper.h"

#include <algorithm>

#include "source/sorting.h"

namespace parley::runtime {

namespace {

constexpr uint64_t turnSteps = 256;
constexpr uint64_t consoleSessionSteps = 65'536;
// What leaving the dispatch loop costs, in steps.
constexpr uint64_t workToLeave = 3;

bool callsPrimitive(const Executable& executable, Primitive primitive) {
  for (const FunctionInfo& function : executable.functions) {
    for (uint32_t at = function.entry; at < function.end;) {
      const auto op = static_cast<Op>(executable.code[at]);
      if (op == Op::Primitive && executable.code[at + 4] == static_cast<Word>(primitive)) return true;
      at += infoOf(op).length();
    }
  }
  return false;
}

}  // namespace

Stepper::Stepper(Machine& machine, SearchRules rules)
    : machine_(machine),
      rules_(rules),
      sharing_(machine, rules.typesAreLinear),
      readsFiles_(callsPrimitive(machine.executable_, Primitive::OpenReadFile)) {
  machine.scheduler_.push(std::exchange(machine.current_, Slot::None));
}

void Stepper::take(Slot slot) {
  machine_.processes_[slot].state = ProcessState::Ready;
  machine_.scheduler_.push(slot);
  granted_ = true;
  stretchEnd_ = machine_.result_.steps + leastStretch;
}

void Stepper::goOn(uint64_t steps) {
  for (uint32_t index = 1; index < machine_.processes_.size(); ++index) {
    Process& process = machine_.processes_[Slot{index}];
    if (process.state != ProcessState::Paused) continue;
    process.state = ProcessState::Ready;
    machine_.scheduler_.push(Slot{index});
    ++turnsOwed_;
  }
  stretchEnd_ = machine_.result_.steps + steps;
}

void Stepper::letGo() {
  for (Process& process : machine_.processes_) {
    if (process.state >= ProcessState::Standing) process.state = ProcessState::Paused;
  }
  goOn(0);
  machine_.nextTick_ = machine_.result_.steps + machine_.scheduler_.tickSteps();
}

bool Stepper::settle(uint64_t budget) {
  Machine& machine = machine_;
  const uint64_t& steps = machine.result_.steps;
  const uint64_t stop = steps + std::min(budget, machine.lastStep_ - steps);
  extraWork_ += std::exchange(machine.bytesHandled_, 0) / 2;
  for (machine.pausing_ = false; !machine.pausing_;) {
    if (machine.current_ == Slot::None && !beginTurn()) return true;
    if (steps == stop) return false;
    runTurn(std::min(turnEnd_, stop) - steps);
    if (machine.current_ != Slot::None) {
      if (steps < turnEnd_ || machine.pausing_) continue;
      if (session_ && steps < sessionEnd_) {
        ++turnEnd_;
        continue;
      }
      machine.scheduler_.push(std::exchange(machine.current_, Slot::None));
    }
    leaveConsole();
  }
  return false;
}

bool Stepper::beginTurn() {
  while (!machine_.scheduler_.isEmpty()) {
    const Slot slot = machine_.scheduler_.pop();
    if (turnsOwed_ == 0 && machine_.result_.steps >= stretchEnd_) {
      machine_.processes_[slot].state = ProcessState::Paused;
      continue;
    }
    if (turnsOwed_ > 0) --turnsOwed_;
    machine_.current_ = slot;
    turnEnd_ = machine_.result_.steps + turnSteps;
    return true;
  }
  return false;
}

void Stepper::runTurn(uint64_t steps) {
  const Machine::Meter meter(machine_, steps);
  while (machine_.current_ != Slot::None && !machine_.pausing_) {
    machine_.observed_ = true;
    const Need need = machine_.runToNeed();
    if (need == Need::Fuel) return;
    extraWork_ += workToLeave;
    perform(need);
  }
}

void Stepper::perform(Need need) {
  const Slot slot = machine_.current_;
  Process& process = machine_.current();
  const Word* instruction = &machine_.executable_.code[process.address];
  switch (need) {
    case Need::Send:
    case Need::Receive:
      return communicate(need, process.registers()[instruction[need == Need::Send ? 1 : 2]]);
    case Need::Fork: {
      const Value work = process.registers()[instruction[1]];
      leaveConsole();
      machine_.fork(work);
      // Numbers depend on the order of all forks; a rank names a process by its own ancestry alone.
      Process& parent = machine_.current();
      machine_.processes_[machine_.scheduler_.last()].rank =
          static_cast<uint32_t>(scramble(~uint64_t{parent.rank}));
      parent.rank = static_cast<uint32_t>(scramble(parent.rank + uint64_t{1}));
      return sharing_.noteTransfer(parent, work);
    }
    case Need::Keep:
      sharing_.noteKept(process.registers()[instruction[1]]);
      break;
    case Need::Exit:
      if (slot != Slot::Main) break;
      process.state = ProcessState::Returned;
      process.waitsOn = {};
      machine_.current_ = Slot::None;
      return;
    case Need::Compute:
      if (static_cast<Op>(instruction[0]) != Op::Primitive ||
          !competes(static_cast<Primitive>(instruction[4])))
        break;
      if (standsBefore({})) return;
      machine_.compute();
      granted_ = machine_.result_.status == RunStatus::Input;
      return;
    default:
      break;
  }
  machine_.supply(need);
}

void Stepper::communicate(Need need, Value end) {
  const bool sends = need == Need::Send;
  const bool ofLibrary = end.as<Channel>()->belongsToLibrary();
  if (competes(end, sends) && standsBefore(ofLibrary ? Value{} : end)) {
    ++machine_.fuel_;  // the step will be taken again
    return;
  }
  const Process& process = machine_.current();
  const Word* instruction = &machine_.executable_.code[process.address];
  const Value message =
      static_cast<Op>(instruction[0]) == Op::Send ? process.registers()[instruction[2]] : Value{};
  const bool opensSession = !rules_.consoleCompetes && isOutputProvider(end);
  if (!ofLibrary || opensSession) leaveConsole();
  if (opensSession && incoming(end).count > 0) {
    session_ = uint32_t{outgoing(incoming(end).last.as<Message>()->value).device};
    sessionEnd_ = machine_.stepsSoFar() + consoleSessionSteps;
  }
  if (!ofLibrary && machine_.options_.channels == ChannelMode::Buffered) outgoing(end).capacity = UINT32_MAX;
  machine_.supply(need);
  granted_ = machine_.result_.status == RunStatus::Input;
  if (!ofLibrary) return sharing_.noteTransfer(process, message);
  if (session_ && !machine_.devices_.contains(*session_)) session_.reset();
}

bool Stepper::isOutputProvider(Value end) const {
  return end == machine_.providers_[static_cast<size_t>(Console::Out)] ||
         end == machine_.providers_[static_cast<size_t>(Console::Error)];
}

bool Stepper::competes(Value end, bool sends) const {
  if (!end.as<Channel>()->belongsToLibrary()) return incoming(end).isShared;
  if (isOutputProvider(end)) return rules_.consoleCompetes;
  if (outgoing(end).device == 0) return true;  // the provider of the input
  if (!sends) return false;
  const Device& device = machine_.devices_.at(outgoing(end).device);
  return device.console ? device.console == Console::In : device.expectsText && readsFiles_;
}

bool Stepper::competes(Primitive primitive) const {
  const bool opensFile = primitive >= Primitive::OpenWriteFile && primitive <= Primitive::OpenReadFile;
  return primitive == Primitive::GetChar || primitive == Primitive::GetLine || (opensFile && readsFiles_);
}

bool Stepper::standsBefore(Value end) {
  if (granted_) return false;
  machine_.current().state = ProcessState::Standing;
  machine_.current().waitsOn = end;
  machine_.current_ = Slot::None;
  return true;
}

// Nobody joins a queue of waiters at a shared end: whoever would be served first may as well arrive then. So
// a synchronous sender moves only if a receiver is there and no other message is.
const Stepper::Moves& Stepper::moves() {
  moves_.ready.clear();
  moves_.anyPaused = false;
  awaited_.clear();
  const bool isSync = machine_.options_.channels == ChannelMode::Sync;
  for (uint32_t index = 1; index < machine_.processes_.size(); ++index) {
    const Process& process = machine_.processes_[Slot{index}];
    moves_.anyPaused |= process.state == ProcessState::Paused;
    if (process.state != ProcessState::Standing) continue;
    const Word* instruction = &machine_.executable_.code[process.address];
    const auto op = static_cast<Op>(instruction[0]);
    const Queue* queue =
        op >= Op::Receive && op <= Op::Wait ? &incoming(process.registers()[instruction[2]]) : nullptr;
    if (queue == nullptr || queue->count > 0) {
      moves_.ready.push_back(Slot{index});
    } else if (isSync) {
      awaited_.push_back(queue);
    }
  }
  extraWork_ += machine_.processes_.size();
  if (!isSync) return moves_;
  sortStably(awaited_);
  std::erase_if(moves_.ready, [&](Slot slot) {
    const Process& process = machine_.processes_[slot];
    const auto op = static_cast<Op>(machine_.executable_.code[process.address]);
    if (!process.waitsOn.isEnd() || op > Op::Close) return false;
    const Queue& queue = outgoing(process.waitsOn);
    return !queue.hasReceiver() && !std::binary_search(awaited_.begin(), awaited_.end(), &queue);
  });
  return moves_;
}

}  // namespace parley::runtime
