// A machine whose main process does only what it is told to, one call at a time, and stands still in between.
#pragma once

#include <span>

#include "runtime/machine.h"

namespace parley::runtime {

class Puppet {
 public:
  // Stands for a value that the collector keeps up to date.
  enum class Handle : uint32_t {
    Answer,  // of the last call
    Result,  // of the process that is watched
  };

  // What a call of `run` counts for in a budget, however few its steps.
  static constexpr uint64_t leastCharge = 200;

  // The references must outlive this. The executable may grow between calls of `run`.
  Puppet(const Executable& executable, const Sources& sources, const RunOptions& options, Host& host);

  // The last call must have returned. With `watches`, the last process that this one forks is watched.
  void call(uint32_t entry, std::span<const Handle> arguments = {}, bool watches = false);
  bool isCalling() const { return machine_.processes_[Slot::Main].state != ProcessState::Returned; }
  bool hasResult() const { return hasResult_; }

  // Gives one process a turn, or more if they block; stops when the call returns. A call that can never
  // return ends the run in a deadlock.
  void run();
  // Nothing can run, unless the main process does something.
  bool isIdle() const { return machine_.current_ == Slot::None && machine_.scheduler_.isEmpty(); }
  const RunResult& result() const { return machine_.result(); }
  std::vector<TraceEvent> takeEvents() { return machine_.takeEvents(); }

  // Each of these gives a new handle.
  Handle copy(Handle value) { return hold(at(value)); }
  Handle field(Handle record, uint32_t index) { return hold(at(record).as()->fields()[index]); }
  Handle otherEnd(Handle end) { return hold(opposite(end)); }
  void drop(Handle value) { machine_.held_[indexOf(value)] = Value::unit(); }

  bool hasMessage(Handle end) const { return incoming(at(end)).count > 0; }
  bool areOpposite(Handle end, Handle other) const { return opposite(end) == at(other); }
  uint32_t channelOf(Handle end) { return machine_.identify(at(end)).channel; }
  // As a program would write it, cut at `limit` bytes.
  std::string show(Handle value, size_t limit) const;

  struct Place {
    std::string process;
    Span span;
    bool waits;
  };
  // Where the first few other processes are.
  std::vector<Place> places() const;

 private:
  Value at(Handle value) const { return machine_.held_[indexOf(value)]; }
  Value opposite(Handle end) const { return at(end).as<Channel>()->end(at(end).side() ^ 1U); }
  Handle hold(Value value);
  void park();
  bool runOutOfFuel();

  Machine machine_;
  bool watches_ = false;
  uint32_t watched_ = 0;
  bool hasResult_ = false;
};

}  // namespace parley::runtime
