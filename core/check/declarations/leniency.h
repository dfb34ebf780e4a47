// Programs that FreeST 2 accepts and the paper's rules do not. Where no linear value can be used twice as
// a result, their faults are tolerated.
#pragma once

#include "check/subject.h"

namespace parley::check {

class Leniency {
 public:
  explicit Leniency(const Pass& pass) : pass_(pass) {}

  // Whether a definition may hold a linear parameter under `->`, as long as no call stops half-way.
  bool mayHold(GlobalId function, TypeId parameter) const;
  // Keeps the fault of one that may, up to the parameter `last`, until every call is known.
  void hold(Span where, fault::HeldParameter held, uint32_t last);
  void noteCall(const Call& call);
  void settleHeldParameters();

  // Whether a linear top-level function may call itself.
  bool allowsSelfCall(GlobalId function) const;
  // Whether this is `fork` as a value, at the type that FreeST 2 gives it.
  bool isLinearFork(const Call& call, TypeId expected) const;

 private:
  // A use of a top-level function with fewer arguments than it has parameters.
  struct PartialCall {
    Span span;
    uint32_t constants;  // how many of the first arguments are bare constructors, which hold nothing linear
  };
  struct Held {
    Span where;
    fault::HeldParameter fault;
    uint32_t last;
  };

  uint32_t arityOf(GlobalId function) const;

  const Pass& pass_;
  std::unordered_map<GlobalId, PartialCall> partialCalls_;
  std::vector<Held> held_;
};

}  // namespace parley::check
