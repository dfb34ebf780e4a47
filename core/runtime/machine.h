// Runs an Executable: an event loop over processes, on one thread.
//
// A step is a call or a channel operation. The interpreter can pause before any step and carry on as if it
// had not, and everything that affects the order of processes is counted in steps. So a run is the same on
// every platform, however its budgets are cut.
#pragma once

#include <array>
#include <map>
#include <new>
#include <unordered_map>

#include "runtime/devices.h"
#include "runtime/failure.h"
#include "runtime/heap.h"
#include "runtime/scheduler.h"
#include "runtime/tracer.h"
#include "source/sources.h"

namespace parley::runtime {

namespace limits {
inline constexpr uint32_t processes = 2'000'000;
inline constexpr uint32_t callDepth = 12'000'000;
inline constexpr uint32_t textBytes = 64U << 20U;
// How long the other processes may go on once `main` has returned.
inline constexpr uint32_t graceSteps = 1'000'000;
}  // namespace limits

class Machine {
 public:
  // All three references must outlive the machine.
  Machine(const Executable& executable, const Sources& sources, const RunOptions& options, Host& host);

  RunStatus advance(uint64_t budget);
  std::vector<TraceEvent> takeEvents() { return tracer_.take(); }
  const RunResult& result() const { return result_; }

 private:
  friend class DeadlockReport;
  friend class Puppet;
  // Those of search/. State that a program can notice must also go into search/snapshot.cpp.
  friend class Rivals;
  friend class ScheduledRun;
  friend class Search;
  friend class Sharing;
  friend class Snapshots;
  friend class Stepper;

  static constexpr uint32_t firstCapacity = 1024;
  static constexpr size_t bytesPerEvent = 256;

  // Why the dispatch loop has stopped, at an instruction of the current process.
  enum class Need : uint8_t {
    Nothing,
    Fuel,
    Heap,
    Stack,
    Compute,
    UnevenApply,
    Send,
    Receive,
    Open,
    Fork,
    Exit,
    Keep,
    NoMatch
  };

  // Gives the interpreter fuel. What it uses counts however it is left.
  struct Meter {
    Meter(Machine& metered, uint64_t steps) : machine(metered) {
      machine.fuel_ = static_cast<int32_t>(steps);
      machine.result_.steps += steps;
    }
    ~Meter() { machine.result_.steps -= static_cast<uint64_t>(std::exchange(machine.fuel_, 0)); }
    Machine& machine;
  };

  // interpreter.cpp. Runs until the fuel is spent, no process is ready, or `pausing_` is set.
  void interpret();
  Need runToNeed();
  Need dispatch();
  void supply(Need need);

  // uneven_calls.cpp
  void applyUnevenly();

  // machine.cpp
  template <typename Work>
  void guard(Work work);
  void countDroppedEvents() {
    if (options_.trace) result_.droppedEvents = tracer_.dropped() + unobservedEvents_;
  }
  void runFor(uint64_t steps);
  void tick();
  void whenIdle();
  void recover(const Failure& failure);
  void finish();
  Slot spawn(uint32_t address, uint32_t origin);
  void fork(Value work);
  void exit(Value result);
  void release(Slot slot);
  void yield();
  Slot nextToRun() {
    if (scheduler_.isSeeded()) scheduler_.choose(processes_, nextTick_);
    return scheduler_.pop();
  }

  // Events count as output, so that the host takes them in batches small enough to stay in the cache.
  bool admitsEvent() {
    if (!options_.trace || !tracer_.admits()) return false;
    spend(bytesPerEvent);
    return true;
  }

  uint64_t stepsSoFar() const { return result_.steps - static_cast<uint64_t>(fuel_); }
  Process& current() { return processes_[current_]; }

  // memory.cpp. These may move objects and stacks, so the current process must have been saved.
  void reserve(uint64_t words) {
    if (!heap_.fits(words)) collect(words);
  }
  void collect(uint64_t wanted);
  uint64_t keepRoots();
  void growStack(uint64_t size);
  void resizeStack(Process& process, uint64_t capacity);
  void charge(uint64_t bytes);
  Failure outOfMemory() const;
  Value makeObject(ObjectKind kind, const void* bytes, size_t size);
  Value makeInteger(int64_t number);
  Value makeFloat(double number) { return makeObject(ObjectKind::Float, &number, sizeof number); }
  const std::vector<uint32_t>& liveAt(uint32_t address);
  template <typename Visit>
  void forEachLiveRegister(const Process& process, Visit visit);

  // channels.cpp. The current process is at the instruction.
  Channel* makeChannel(uint32_t number);
  void open();
  void send();
  void receive();
  void post(Queue& queue, Value message);
  void throttle(Queue& queue);
  void releaseSenders(Queue& queue);
  void reviewThrottled(bool idle);
  void afterChannelStep();
  EventKind lastOperation(const Process& process) const;
  ChannelEnd identify(Value end);
  void traceStep(const Process& process, Value end, Value message);
  inline void block(Queue& queue, Value end);
  inline Process& wakeFirst(Queue& queue);
  inline Process& handOver(Queue& queue, Value message);

  // primitives.cpp
  void compute();
  // Gives nothing if it must wait for input.
  std::optional<Value> callPrimitive(Primitive primitive, Value first, Value second);

  // text.cpp
  std::string shown(Value value);
  std::string textOf(Value value);
  uint64_t wordsForString(std::string_view text) const;
  Value makeString(std::string_view text);
  Value makeArguments();
  Value makeEnvironment();
  Failure textTooLong() const;
  size_t textLimit() const;
  Value concatenate();
  Value joinLines(Value lines);

  // streams.cpp
  void print(Stream stream, std::string_view text);
  Value providerOf(Console console);
  Value providerBehind(Value end) const;
  Value openStream(Device device);
  Value openFile(Primitive how, const std::string& path);
  bool tellDevice(uint32_t number, Value message);
  void closeStream(uint32_t number);
  std::optional<Value> readFrom(Reader& reader, Request request, uint32_t spareWords = 0);
  void spend(size_t bytes);

  // reports.cpp
  Whereabouts whereaboutsOf(const Process& process, uint32_t address) const;
  Whereabouts whereaboutsOf(const Process& process) const { return whereaboutsOf(process, process.address); }
  std::optional<Span> spanAt(Whereabouts place) const;
  const std::string& processName(const Process& process) const;
  std::string describe(const Process& process) const;
  std::string lineOf(Span span) const;
  Diagnostic diagnose(const Failure& failure);
  void addCallStack(Diagnostic& diagnostic, const Process& process) const;
  Failure noMatch(const Value* subjects, uint32_t count) const;
  std::string endOfMain() const;
  void noteLateOutput();
  void noteLeftOvers();
  void reportDeadlock();

  Heap heap_;
  int32_t fuel_ = 0;
  uint64_t wanted_ = 0;  // the words that the interpreter lacks
  Slot current_ = Slot::None;
  uint64_t unobservedEvents_ = 0;
  bool observed_;  // seeded, or traced and below the cap: channel operations take the general path
  bool pausing_ = false;
  Scheduler scheduler_;
  Processes processes_;

  const Executable& executable_;
  const Sources& sources_;
  RunOptions options_;
  Host& host_;
  RunResult result_;
  Tracer tracer_;

  std::vector<Slot> freeSlots_;
  uint32_t tableRoom_ = 2;
  uint32_t liveProcesses_ = 0;
  uint32_t processCount_ = 0;
  uint32_t channelCount_ = 0;
  uint64_t abandoned_ = 0;  // blocked processes that the collector freed
  uint64_t lateFailures_ = 0;
  std::optional<Value> mainResult_;
  std::vector<Value> kept_;  // values of FreeST 5's top level that its functions mention
  bool hasLateOutput_ = false;
  std::vector<Value> held_;  // by the main process of a Puppet
  bool finishing_ = false;
  uint64_t lastStep_;
  uint64_t nextTick_ = scheduler_.tickSteps();
  uint64_t bytesHandled_ = 0;  // since the host last had control

  struct Throttle {
    uint32_t count;
    uint64_t reviewAt;
  };
  std::map<Slot, Throttle> throttled_;  // by the first sender that waits at a queue

  uint64_t bytesOutsideHeap_ = 0;
  uint64_t liveWords_ = 0;
  std::unordered_map<uint32_t, std::vector<uint32_t>> liveness_;  // by address
  size_t livenessSize_ = 0;

  Reader input_;
  std::array<Value, 3> providers_{};  // by Console
  std::map<uint32_t, Device> devices_;
  uint32_t deviceCount_ = 0;
};

template <typename Work>
void Machine::guard(Work work) {
  try {
    work();
  } catch (const Failure& failure) {
    recover(failure);
  } catch (const std::bad_alloc&) {
    finishing_ = true;  // a collection may have been cut short
    recover({Code::MemoryLimit, "The run needs more memory than the system will give it."});
  }
}

template <typename Visit>
void Machine::forEachLiveRegister(const Process& process, Visit visit) {
  Frames frames(process);
  const std::vector<uint32_t>* live = nullptr;
  uint32_t address = 0;
  do {
    if (frames.address() != address) live = &liveAt(address = frames.address());
    for (const uint32_t index : *live) {
      if (index < frames.extent()) visit(frames.registers()[index]);
    }
  } while (frames.toCaller());
}

// The current process must have been saved, at the address after the operation.
inline void Machine::block(Queue& queue, Value end) {
  Process& process = current();
  process.state = ProcessState::Blocked;
  process.waitsOn = end;
  process.next =
      queue.waiter == Slot::None ? current_ : std::exchange(processes_[queue.waiter].next, current_);
  queue.waiter = std::exchange(current_, Slot::None);
}

inline Process& Machine::wakeFirst(Queue& queue) {
  Slot& link = processes_[queue.waiter].next;
  const Slot first = link;
  Process& process = processes_[first];
  link = process.next;
  if (first == queue.waiter) queue.waiter = Slot::None;
  process.state = ProcessState::Ready;
  scheduler_.push(first);
  return process;
}

inline Process& Machine::handOver(Queue& queue, Value message) {
  Process& receiver = wakeFirst(queue);
  receiver.registers()[executable_.code[receiver.address - 2]] = message;
  return receiver;
}

}  // namespace parley::runtime
