// Finds out which ends are shared without looking at types. An end comes to be in two places only where a
// process sends it or forks with it, and also keeps it.
#pragma once

#include "runtime/machine.h"

namespace parley::runtime {

class Sharing {
 public:
  // With `typesAreLinear`, only what is quick to look through is, and the types vouch for the rest.
  Sharing(Machine& machine, bool typesAreLinear) : machine_(machine), typesAreLinear_(typesAreLinear) {}

  // The process is just past the operation that gave the value away.
  void noteTransfer(const Process& process, Value given);
  // Any process can get at a value that the machine keeps.
  void noteKept(Value kept);
  uint64_t work() const { return work_; }

 private:
  // Objects never change, so one that is Clean, with no unshared end in it, stays so.
  enum class Mark : uint8_t { None, Open, HoldsEnds, Clean };

  void gatherGiven(Value given);
  void gather(Value root, std::vector<int64_t>& ends);
  void forget();

  Machine& machine_;
  bool typesAreLinear_;
  uint64_t work_ = 0;
  uint64_t workLimit_ = 0;
  uint64_t generation_ = 0;
  std::vector<Mark> marks_;  // by place in the heap
  std::vector<uint32_t> marked_;
  std::vector<Value> pending_;
  std::vector<int64_t> given_;
  std::vector<int64_t> kept_;
};

}  // namespace parley::runtime
