// Solves constraints between kinds that may be arrows. Unification settles their shapes. Then bounds flow
// along the constraints between proper kinds: down, to find how high each may be, and up, to find how high it
// must be. A constraint that cannot hold is passed over; kinding with the solution reports it.
#pragma once

#include <vector>

#include "types/types.h"

namespace parley::infer {

// The work that one program's kinds may take. Ordinary types earn more than they spend.
class KindSteps {
 public:
  void earn() { left_ += 64; }
  // Throws TooComplex once none are left.
  void spend();

 private:
  uint64_t left_ = 1'000'000;
};

class KindGraph {
 public:
  enum class Term : uint32_t { None };

  KindGraph(Types& types, KindSteps& steps) : types_(types), steps_(steps) {
    steps_.earn();
    nodes_.add({});
  }

  // Of any shape.
  Term unknown();
  // A proper kind, at least this one.
  Term atLeast(Kind kind);
  // `isVague`: the multiplicity is a variable, so only what is unrestricted is surely below it.
  Term exactly(Kind kind, bool isVague = false);
  Term exactly(TypeId kind, uint32_t depth = 0);
  Term arrow(Term parameter, Term result);
  // The kind of `T ; U`.
  Term sequence(Term first, Term second);

  // False if a kind would have to contain itself.
  bool requireBelow(Term lower, Term upper);
  // Between proper kinds: the whole is linear if the part is; it is no lower a sort than the part.
  void passMultiplicity(Term part, Term whole) { links_.push_back({part, Term::None, whole, linearBit}); }
  void passSort(Term part, Term whole) { links_.push_back({part, Term::None, whole, sortBits}); }
  // Asks for the highest kind whose final result, and whose first parameters, are at most these. Every other
  // term gets the least.
  void maximise(Term term, Kind result, std::vector<Kind> parameters);

  void solve();
  TypeId solution(Term term, uint32_t depth = 0);

  // After solving, finds where the linearity of `results` comes from: whether from something other than
  // `parameters`, and which of those it may come from.
  void traceLinearity(std::span<const Term> parameters, std::span<const Term> results);
  bool isAlwaysLinear(Term result) const { return nodes_[result].isAlwaysLinear; }
  bool isHeld(Term parameter) { return nodes_[resultOf(parameter)].isHeld; }

 private:
  // A proper kind is a set of these, and subkinding is inclusion.
  static constexpr uint8_t linearBit = 1;
  static constexpr uint8_t finishesBit = 2;  // it is not C
  static constexpr uint8_t sortBits = 6;
  static constexpr uint8_t allBits = 7;

  struct Node {
    Term shape = Term::None;  // leads to the one that stands for all terms of this shape
    Term parameter = Term::None;
    Term result = Term::None;
    bool isProper = false;
    bool isFixed = false;
    bool isAlwaysLinear = false;
    bool isHeld = false;
    uint8_t least = 0;
    uint8_t most = allBits;
  };
  // `to` has those bits of `from` that are in `mask`; or it is `from ; second`.
  struct Link {
    Term from;
    Term second;
    Term to;
    uint8_t mask;
  };
  struct Goal {
    Term term;
    Kind result;
    std::vector<Kind> parameters;
  };

  class Readers;

  static uint8_t bitsOf(Kind kind);
  Term add(Node node);
  Term shapeOf(Term term);
  Term resultOf(Term term);
  void spread(bool Node::*mark, bool upward);

  bool occurs(Term shape, Term inside);
  bool expand(Term term);
  void link(Term lower, Term upper);
  void raise(Term term);
  void propagate(bool upward);
  void spend(uint32_t depth = 0);

  Types& types_;
  KindSteps& steps_;
  IdVector<Term, Node> nodes_;
  FlatMap<Term> constants_;
  std::vector<std::pair<Term, Term>> constraints_;
  std::vector<Link> links_;
  std::vector<Goal> goals_;
};

}  // namespace parley::infer
