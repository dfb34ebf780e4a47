#include "runtime/machine.h"

#include <fmt/format.h>

namespace parley::runtime {

namespace {

// With the allocator's own word, this fills a block exactly.
constexpr uint32_t firstStackWords = 7;
// What a process is charged apart from its stack; the same on every platform.
constexpr uint32_t processBytes = 64;

}  // namespace

Machine::Machine(const Executable& executable, const Sources& sources, const RunOptions& options, Host& host)
    : observed_(options.trace || options.seed),
      scheduler_(options.seed),
      executable_(executable),
      sources_(sources),
      options_(options),
      host_(host),
      tracer_(executable, options.maxEvents),
      kept_(executable.keptValues),
      lastStep_(options.maxSteps.value_or(UINT64_MAX)) {
  processes_.add({});
  current_ = spawn(executable.main, 0);
  resizeStack(current(), executable.code[executable.main - 1] + firstStackWords);
}

RunStatus Machine::advance(uint64_t budget) {
  if (result_.status == RunStatus::Input) result_.status = RunStatus::Running;
  pausing_ = false;
  bytesHandled_ = 0;
  const uint64_t stop = result_.steps + std::min(budget, UINT64_MAX - result_.steps);
  while (result_.status == RunStatus::Running && !pausing_ && result_.steps < stop) {
    guard([&] { runFor(std::min({stop, lastStep_, nextTick_}) - result_.steps); });
  }
  countDroppedEvents();
  return result_.status;
}

void Machine::runFor(uint64_t steps) {
  {
    const Meter meter(*this, steps);
    interpret();
  }
  if (pausing_) return;
  if (current_ == Slot::None) return whenIdle();
  // The interpreter has stopped just before a step.
  if (result_.steps == lastStep_) {
    if (mainResult_) return finish();
    throw Failure{Code::StepLimit,
                  fmt::format("The run reached its limit of {} steps here.", withCommas(lastStep_)),
                  "A step is a call or a channel operation. Look for a recursion that never ends."};
  }
  if (result_.steps >= nextTick_) tick();
}

void Machine::tick() {
  nextTick_ += scheduler_.tickSteps();
  reviewThrottled(false);
  yield();
}

void Machine::whenIdle() {
  if (!throttled_.empty()) return reviewThrottled(true);
  if (mainResult_) return finish();
  reportDeadlock();
  result_.status = RunStatus::Deadlock;
}

void Machine::recover(const Failure& failure) {
  if (!mainResult_ || finishing_) {
    result_.diagnostics.push_back(diagnose(failure));
    result_.status = failure.isLimit() ? RunStatus::Limit : RunStatus::Error;
    return;
  }
  if (lateFailures_++ == 0) {
    Diagnostic late = diagnose(failure);
    late.code = Code::LateFailure;
    late.message = fmt::format("A process failed after {}. {}", endOfMain(), late.message);
    result_.diagnostics.push_back(std::move(late));
  }
  if (failure.isLimit()) lastStep_ = result_.steps;
  if (current_ != Slot::None) release(std::exchange(current_, Slot::None));
}

void Machine::finish() {
  finishing_ = true;
  current_ = Slot::None;
  noteLeftOvers();
  if (options_.showsValue && executable_.dialect != Dialect::FreeST5)
    host_.write(Stream::Out, textOf(*mainResult_) + '\n');
  result_.status = RunStatus::Finished;
}

Slot Machine::spawn(uint32_t address, uint32_t origin) {
  if (freeSlots_.empty()) {
    // Room that is never touched costs little, and moving the table costs much.
    if (processes_.size() == tableRoom_) {
      tableRoom_ = std::min(16 * tableRoom_, limits::processes + 2);
      processes_.reserve(tableRoom_);
      preferLargePages(&processes_[Slot::None], tableRoom_ * sizeof(Process));
    }
    freeSlots_.push_back(processes_.add({}));
  }
  scheduler_.makeRoomFor(liveProcesses_ + 1);
  const Slot slot = freeSlots_.back();
  Process& process = processes_[slot];
  resizeStack(process, firstStackWords);
  freeSlots_.pop_back();
  bytesOutsideHeap_ += processBytes;
  process.stack[0] = ReturnAddress(executable_.exitStub, 1).word;
  process.base = 1;
  process.address = address;
  process.number = processCount_++;
  process.origin = origin;
  process.state = ProcessState::Ready;
  scheduler_.rankNew(process);
  ++liveProcesses_;
  return slot;
}

// R-Fork
void Machine::fork(Value work) {
  if (liveProcesses_ >= limits::processes) {
    throw Failure{
        Code::ProcessLimit,
        fmt::format("This would pass the limit of {} live processes.", withCommas(limits::processes)),
        "Look for a recursion that forks without end."};
  }
  charge(0);
  const uint32_t after = current().address + lengthOf<Op::Fork>;
  const Whereabouts place = whereaboutsOf(current(), after);
  const Slot slot = spawn(executable_.applyStubs[0], place.address);
  Process& child = processes_[slot];
  child.registers()[0] = Value::unit();
  child.registers()[1] = work;
  scheduler_.push(slot);
  current().address = after;
  if (admitsEvent()) {
    tracer_.record(EventKind::Fork, current().number, place, {}, {child.number});
  }
  if (scheduler_.switchesAtFork()) yield();
}

void Machine::exit(Value result) {
  if (admitsEvent()) tracer_.record(EventKind::Exit, current().number, {}, {}, {});
  if (current_ == Slot::Main && !mainResult_) {
    if (executable_.dialect == Dialect::FreeST5 && result != Value::unit()) {
      result_.exitStatus = static_cast<uint8_t>(result.integer());
      result_.status = RunStatus::Finished;
      pausing_ = true;
    }
    mainResult_ = result;
    lastStep_ = std::min(lastStep_, stepsSoFar() + limits::graceSteps);
  }
  release(std::exchange(current_, Slot::None));
}

void Machine::release(Slot slot) {
  Process& process = processes_[slot];
  bytesOutsideHeap_ -= processBytes + uint64_t{process.capacity} * sizeof(Value);
  process = {};
  freeSlots_.push_back(slot);
  --liveProcesses_;
}

void Machine::yield() {
  if (!scheduler_.isEmpty()) scheduler_.push(std::exchange(current_, Slot::None));
}

}  // namespace parley::runtime
