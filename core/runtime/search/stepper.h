// Drives a machine from one choice to the next, for the search and for the replay of what it finds.
//
// An operation on an end that no other process can come by commutes with all that the others do, so it is
// taken at once. A process stands before any other: one on a shared end, on the console's input, or on a file
// that the program may read. `main` never returns, since a schedule can delay that for as long as it likes,
// and no buffered sender is held back.
#pragma once

#include "runtime/machine.h"
#include "runtime/search/sharing.h"

namespace parley::runtime {

struct SearchRules {
  bool typesAreLinear = false;  // the program has no shared session type
  // Otherwise each session of `stdout` or `stderr` is taken to end before its process does anything else.
  bool consoleCompetes = false;
};

class Stepper {
 public:
  static constexpr uint64_t leastStretch = 1024;

  // The machine must be new, and have no seed. The first stretch starts `main`.
  Stepper(Machine& machine, SearchRules rules);

  // Each of these starts a stretch: with the operation that a process stands before, or with a turn for
  // every process that the last stretch left paused.
  void take(Slot slot);
  void goOn(uint64_t steps);
  // True once the stretch is over; false if the budget is spent, or the machine wants its host. Throws what
  // the machine does.
  bool settle(uint64_t budget);

  // Between stretches.
  struct Moves {
    std::vector<Slot> ready;  // stand before an operation that would not block
    bool anyPaused = false;
  };
  const Moves& moves();
  bool mainHasReturned() const { return machine_.processes_[Slot::Main].state == ProcessState::Returned; }
  // Leaves the rest of the run to the machine.
  void letGo();

  // A session of the console outlasted its process's turn, against the rules.
  bool consoleWasKept() const { return consoleWasKept_; }
  bool readsFiles() const { return readsFiles_; }
  // In steps, with other costs turned into steps.
  uint64_t work() const { return machine_.result_.steps + extraWork_ + sharing_.work(); }

 private:
  using Need = Machine::Need;

  bool beginTurn();
  void runTurn(uint64_t steps);
  void perform(Need need);
  void communicate(Need need, Value end);
  bool competes(Value end, bool sends) const;
  bool competes(Primitive primitive) const;
  bool standsBefore(Value end);
  bool isOutputProvider(Value end) const;
  void leaveConsole() { consoleWasKept_ |= std::exchange(session_, {}).has_value(); }

  Machine& machine_;
  SearchRules rules_;
  Sharing sharing_;
  bool readsFiles_ = false;
  bool granted_ = false;  // the current process may take the operation that it stood before
  uint32_t turnsOwed_ = 0;
  uint64_t turnEnd_ = 0;
  uint64_t stretchEnd_ = leastStretch;
  std::optional<uint32_t> session_;  // the device of the console's stream that the current process has
  uint64_t sessionEnd_ = 0;
  bool consoleWasKept_ = false;
  uint64_t extraWork_ = 0;
  Moves moves_;
  std::vector<const Queue*> awaited_;
};

}  // namespace parley::runtime
