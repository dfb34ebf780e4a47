// Visits every state that matters, breadth first, until one deadlocks or fails. States are kept whole, so no
// two are ever confused. docs/exploring.md says why nothing is missed.
#pragma once

#include <deque>

#include "runtime/search/rivals.h"
#include "runtime/search/snapshot.h"

namespace parley::runtime {

class Search {
 public:
  enum class Status : uint8_t {
    Running,
    Proved,
    Failed,
    ConsoleCompetes,  // the rules did not hold; search again with the others
    OutOfStates,
    OutOfMemory,
    OutOfRoom,  // a schedule passed the limit on calls or on processes
  };

  // The references must outlive the search. The states get half of `options.maxMemory`, and the machine a
  // quarter; the rest is room to work in.
  Search(const Executable& executable, const Sources& sources, const RunOptions& options, SearchRules rules,
         uint32_t maxStates, Surroundings& outside);

  // Does about this much work, counted in steps.
  Status advance(uint64_t budget);
  uint64_t work() const { return stepper_.work() + work_; }
  uint32_t states() const { return static_cast<uint32_t>(nodes_.size()); }
  // Some state had more than one move that had to be tried.
  bool hasBranched() const { return hasBranched_; }
  // Once it has failed: the ranks of the processes that moved, in order.
  std::vector<uint32_t> path() const;

 private:
  static constexpr uint32_t none = UINT32_MAX;

  struct Edge {
    uint32_t parent = none;
    std::optional<uint32_t> mover;  // absent where the paused processes went on
    uint32_t age = 0;               // for how many states in a row there has been a move without a rival
  };
  struct Node {
    const char* bytes;
    uint32_t keySize;
    Edge edge;
  };
  struct Entry {
    uint32_t hash = 0;
    uint32_t node = none;
  };

  void expand(uint32_t node);
  size_t chooseMoves(const Stepper::Moves& moves);
  uint32_t finishMove();
  Entry& find(uint32_t hash, std::string_view key);
  const char* keep(std::string_view bytes);

  std::optional<ScheduleHost> host_;
  Machine machine_;
  Stepper stepper_;
  Snapshots snapshots_;
  Rivals rivals_;
  uint32_t maxStates_;
  uint64_t memoryLeft_;

  Status status_ = Status::Running;
  uint64_t work_ = 0;
  bool hasBranched_ = false;
  std::deque<Node> nodes_;
  uint32_t expanded_ = 0;
  Edge edge_;                    // of the move that is being made
  std::vector<uint32_t> moves_;  // indices in Stepper::Moves::ready; `none` to go on
  std::vector<Entry> table_;
  std::deque<std::vector<char>> blocks_;
};

}  // namespace parley::runtime
