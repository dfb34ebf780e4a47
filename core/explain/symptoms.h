// One mistake, one error: what each explanation has learnt about the faults that only follow from it.
#pragma once

#include <set>

#include "explain/findings.h"
#include "explain/origins.h"

namespace parley::explain {

class Symptoms {
 public:
  explicit Symptoms(const Origins& origins) : origins_(origins) {}

  // After some faults it is unclear what was meant to be used, so that leftovers go unreported.
  void doubt(const Fault& fault) { lastDoubt_ = &fault; }
  bool isDoubted() const { return lastDoubt_ != nullptr; }
  bool isDoubtedAfter(const Fault& fault) const { return isDoubted() && lastDoubt_ > &fault; }
  bool isDoubtedSince(LocalId bound) const { return isDoubted() && lastDoubt_->locals > indexOf(bound); }
  bool isDoubtedWithin(Span span) const { return isDoubted() && span.touches(lastDoubt_->span.begin); }

  // Things that are at fault once, however often they are met. Each is true the first time.
  template <typename Id>
  bool isFirst(Code code, Id id) {
    return met_.emplace(code, indexOf(id)).second;
  }
  bool isFirstAbout(LocalId local) { return excused_.insert(local).second; }
  bool isExcused(LocalId local) const { return excused_.contains(local); }

  // A variable that has the wrong type by a mistake already reported, and all that is left of it.
  void spoil(LocalId local) { spoiled_.insert(local); }
  bool isSpoiled(std::optional<LocalId> local) const;
  bool isSpoiled(NodeId expression) const {
    return !spoiled_.empty() && isSpoiled(origins_.channelOf(expression));
  }

  // The head of a call, or a signature, that sets expectations which a reported mistake has made void.
  void settle(NodeId source) { settled_.insert(source); }
  bool isSettled(NodeId source) const { return settled_.contains(source); }

  // In the scope of a pattern that lacks variables, names may seem unbound or stale.
  void noteBrokenPattern(Span scope) { afterBrokenPattern_ = scope; }
  bool followsBrokenPattern(Span where) const { return afterBrokenPattern_.touches(where.begin); }

  // A function whose declarations do not make one whole. True the first time.
  bool noteBroken(GlobalId function) { return !isBroken(function) && broken_.insert(function).second; }
  bool isBroken(GlobalId function) const;
  // Its body does not follow its signature.
  void noteWrongProtocol(std::optional<GlobalId> function) {
    if (function) wrongProtocol_.insert(*function);
  }
  // It passes a parameter on to a function that wants another protocol.
  void noteSuspect(std::optional<GlobalId> function) {
    if (function) suspects_.insert(*function);
  }
  // The finding is dropped if the body of `function` turns out not to follow its signature.
  void blame(Finding& finding, std::optional<GlobalId> function) const;

  // What can be told only once every fault has been seen.
  void supersedeExplained(Findings& findings) const;

 private:
  bool isExplainedByCallee(const Finding& finding) const;

  const Origins& origins_;
  const Fault* lastDoubt_ = nullptr;
  std::set<std::pair<Code, uint32_t>> met_;
  std::set<LocalId> excused_;
  std::set<LocalId> spoiled_;
  std::set<NodeId> settled_;
  Span afterBrokenPattern_;
  std::set<GlobalId> broken_;
  std::set<GlobalId> wrongProtocol_;
  std::set<GlobalId> suspects_;
};

}  // namespace parley::explain
