// The type and multiplicity arguments that one declaration leaves out, and the equations between them. All
// that is found here is a proposal, which the rules then judge. So an equation that cannot hold is no fault:
// it is passed over.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "equivalence/equivalence.h"
#include "types/types.h"

namespace parley::infer {

class Unknowns {
 public:
  Unknowns(Types& types, Equivalence& equivalence) : types_(types), equivalence_(equivalence) {}

  // Its solution may mention only the variables that exist by now.
  TypeId fresh(Symbol name, TypeId kind);
  // With every solution so far put in.
  TypeId resolve(TypeId type);
  // Whether the outermost form of a type, or the first step of a protocol, is still unknown.
  bool isOpen(TypeId type) { return types_.hasUnknown(type) && blockerOf(type).has_value(); }

  void equate(TypeId left, TypeId right);
  // The values of `type` can be held by a function with this arrow.
  void requireBelow(TypeId type, TypeId multiplicity) { holds_.emplace_back(type, multiplicity); }

  // Runs `onKnown` once an open type is no longer so. `lastResort` runs, once, if nothing else gets it there.
  void await(TypeId type, std::function<void()> onKnown, std::function<void()> lastResort);
  // Takes the last resorts of those who wait for this type; and of all who wait.
  void force(TypeId type);
  void forceAll();

  // Gives up on what keeps a type open: whatever mentions that becomes the error type.
  void abandon(TypeId type);
  // An equation has failed, or lacked a type.
  void noteClash() { hasClashed_ = true; }
  bool hasClashed() const { return hasClashed_; }
  // Some unknown has met a variable that came after it.
  bool hasMetLaterVariable() const { return hasMetLaterVariable_; }
  // Gives each type that is still unknown the least of its kind, and the multiplicities their least solution.
  // After a clash the types are left blank instead, so that no message shows one that nobody wrote.
  void complete();
  void clear();

 private:
  friend class Unifier;

  struct Entry {
    TypeId unknown;
    uint32_t horizon;  // variables from this id on came later
    Sort sort;
    bool isShared = false;
    std::optional<TypeId> solution;
    std::optional<TypeId> misfit;  // what it met that its kind or its scope forbids
    // A list of tasks, each one more than its place.
    uint32_t firstWaiting = 0;
    uint32_t lastWaiting = 0;
  };
  struct Task {
    TypeId type;
    std::function<void()> onKnown;
    std::function<void()> lastResort;
    uint32_t next = 0;
  };

  Entry* entryOf(TypeId type);
  // The unsolved unknown at the front of a type.
  std::optional<TypeId> blockerOf(TypeId type);
  // `type` is resolved.
  void assign(TypeId unknown, TypeId type);
  bool suitsKind(const Entry& entry, TypeId type);
  bool admitInScope(const Entry& entry, TypeId type);
  void solve(Entry& entry, TypeId type);
  void addWaiting(Entry& entry, uint32_t first, uint32_t last);
  std::vector<uint32_t> waitingFor(const Entry& entry) const;
  void wake();
  void takeLastResort(uint32_t task);
  void passKindsOn(const Entry& entry);
  TypeId leastOf(const Entry& entry);
  void solveMultiplicities();
  void resolveAll();
  void spend();

  Types& types_;
  Equivalence& equivalence_;
  std::vector<Entry> entries_;
  // One more than the place of each unknown's entry, by its id from that of the first on.
  std::vector<uint32_t> places_;
  std::vector<Task> tasks_;
  std::vector<uint32_t> woken_;
  std::vector<std::pair<TypeId, TypeId>> holds_;
  std::vector<std::pair<TypeId, TypeId>> sums_;  // equations between multiplicities that fix no single one
  bool isWaking_ = false;
  bool hasClashed_ = false;
  bool hasMetLaterVariable_ = false;
  uint64_t fuel_ = 2'000'000;
};

// Whether two kinds take the same numbers of arguments, all the way down.
bool haveOneShape(const Types& types, TypeId left, TypeId right);

}  // namespace parley::infer
