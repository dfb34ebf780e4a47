#include "runtime/search/search.h"

#include <algorithm>

namespace parley::runtime {

namespace {

// Large states are far apart, so that saving them takes little of the time.
constexpr uint64_t stepsPerByte = 8;
constexpr uint64_t workPerMove = 50;
// What a state is charged apart from its bytes; the same on every platform.
constexpr uint64_t nodeBytes = 80;
constexpr size_t blockBytes = 256U << 10U;
// After so many moves without a rival, the others get their turns too: that process may never stop.
constexpr uint32_t oldAge = 1024;

RunOptions withItsShareOfMemory(RunOptions options) {
  options.maxMemory /= 4;
  return options;
}

}  // namespace

Search::Search(const Executable& executable, const Sources& sources, const RunOptions& options,
               SearchRules rules, uint32_t maxStates, Surroundings& outside)
    : host_(outside),
      machine_(executable, sources, withItsShareOfMemory(options), *host_),
      stepper_(machine_, rules),
      snapshots_(machine_, host_, stepper_.readsFiles()),
      rivals_(machine_),
      maxStates_(maxStates),
      memoryLeft_(options.maxMemory / 2),
      table_(64) {}

Search::Status Search::advance(uint64_t budget) {
  try {
    if (nodes_.empty()) finishMove();
    for (const uint64_t start = work(); status_ == Status::Running && work() - start < budget;) {
      expand(expanded_++);
      if (status_ == Status::Running && expanded_ == nodes_.size()) status_ = Status::Proved;
    }
  } catch (const Failure& failure) {
    status_ = failure.code == Code::MemoryLimit ? Status::OutOfMemory
              : failure.isLimit()               ? Status::OutOfRoom
                                                : Status::Failed;
  } catch (const std::bad_alloc&) {
    status_ = Status::OutOfMemory;
  }
  if (stepper_.consoleWasKept()) status_ = Status::ConsoleCompetes;
  return status_;
}

void Search::expand(uint32_t node) {
  const Node state = nodes_[node];
  const auto restore = [&]() -> const Stepper::Moves& {
    snapshots_.restore(state.bytes, state.keySize);
    work_ += workPerMove + state.keySize;
    return stepper_.moves();
  };
  const Stepper::Moves& moves = restore();
  edge_ = {node, {}, state.edge.age};
  const size_t chosen = chooseMoves(moves);
  if (moves_.empty() && !stepper_.mainHasReturned()) status_ = Status::Failed;

  // The other moves may wait only if a state that is still to be expanded will offer them again. Otherwise
  // they could wait for ever round a cycle.
  bool leadsOn = false;
  for (size_t i = 0; i < moves_.size() && (i != chosen || !leadsOn) && status_ == Status::Running; ++i) {
    if (i > 0) restore();
    hasBranched_ |= i > 0;
    if (moves_[i] == none) {
      edge_.mover.reset();
      stepper_.goOn(Stepper::leastStretch + stepsPerByte * state.keySize);
    } else {
      edge_.mover = machine_.processes_[moves.ready[moves_[i]]].rank;
      stepper_.take(moves.ready[moves_[i]]);
    }
    leadsOn |= finishMove() > node;
  }
}

// Puts all moves in `moves_`, and says how many at its front are enough.
size_t Search::chooseMoves(const Stepper::Moves& moves) {
  moves_.assign(moves.anyPaused ? 1 : 0, none);
  for (uint32_t i = 0; i < moves.ready.size(); ++i) moves_.push_back(i);
  const bool isOld = edge_.age++ >= oldAge;
  if (moves_.size() <= 1 || (moves.anyPaused && !isOld)) return 1;

  rivals_.survey(moves);
  work_ += machine_.heap_.used();
  const auto membersOf = [&](uint32_t move) {
    return move == none ? rivals_.paused() : rivals_.member(moves.ready[move]);
  };
  Rivals::Group best = 0;
  const auto isIn = [&](Rivals::Group group) {
    return [&, group](uint32_t move) { return (membersOf(move) & group) != 0; };
  };
  auto fewest = PTRDIFF_MAX;
  Rivals::Group tried = 0;
  for (const uint32_t move : moves_) {
    if ((membersOf(move) & ~tried) == 0) continue;
    tried |= membersOf(move);
    const Rivals::Group group = rivals_.closure(membersOf(move));
    if (const auto count = std::count_if(moves_.begin(), moves_.end(), isIn(group)); count < fewest) {
      fewest = count;
      best = group;
    }
  }
  if (fewest > 1) {
    edge_.age = 0;
  } else if (isOld) {
    best = rivals_.closure(membersOf(moves_[edge_.age % moves_.size()]));
  }
  size_t chosen = 0;
  for (uint32_t& move : moves_) {
    if (isIn(best)(move)) std::swap(move, moves_[chosen++]);
  }
  return chosen;
}

// Gives the state that the move leads to.
uint32_t Search::finishMove() {
  while (!stepper_.settle(UINT64_MAX)) {
  }
  if (stepper_.consoleWasKept()) status_ = Status::ConsoleCompetes;
  if (status_ != Status::Running) return none;
  const std::string_view key = snapshots_.saveKey();
  work_ += key.size();
  const auto hash = static_cast<uint32_t>(std::hash<std::string_view>{}(key));
  Entry& entry = find(hash, key);
  if (entry.node != none) return entry.node;

  const std::string_view bytes = snapshots_.complete();
  if (nodes_.size() == maxStates_ || bytes.size() + nodeBytes > std::min<uint64_t>(memoryLeft_, UINT32_MAX)) {
    status_ = nodes_.size() == maxStates_ ? Status::OutOfStates : Status::OutOfMemory;
    return none;
  }
  memoryLeft_ -= bytes.size() + nodeBytes;
  entry = {hash, states()};
  nodes_.push_back({keep(bytes), static_cast<uint32_t>(key.size()), edge_});
  if (2 * nodes_.size() > table_.size()) {
    for (const Entry old : std::exchange(table_, std::vector<Entry>(2 * table_.size()))) {
      if (old.node != none) find(old.hash, {}) = old;
    }
  }
  return states() - 1;
}

// The key's entry, or the free one where it belongs.
Search::Entry& Search::find(uint32_t hash, std::string_view key) {
  for (size_t index = hash;; ++index) {
    Entry& entry = table_[index & (table_.size() - 1)];
    if (entry.node == none) return entry;
    if (entry.hash == hash && key == std::string_view(nodes_[entry.node].bytes, nodes_[entry.node].keySize))
      return entry;
  }
}

const char* Search::keep(std::string_view bytes) {
  // A large state has a block to itself, so that little room goes to waste.
  if (bytes.size() > blockBytes / 16) return blocks_.emplace_front(bytes.begin(), bytes.end()).data();
  if (blocks_.empty() || blocks_.back().size() + bytes.size() > blocks_.back().capacity())
    blocks_.emplace_back().reserve(blockBytes);
  std::vector<char>& block = blocks_.back();
  return &*block.insert(block.end(), bytes.begin(), bytes.end());
}

std::vector<uint32_t> Search::path() const {
  std::vector<uint32_t> movers;
  for (Edge edge = edge_; edge.parent != none; edge = nodes_[edge.parent].edge) {
    if (edge.mover) movers.push_back(*edge.mover);
  }
  std::reverse(movers.begin(), movers.end());
  return movers;
}

}  // namespace parley::runtime
