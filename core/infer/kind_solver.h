// Infers the kinds of type variables that a program leaves out. Each starts at the top; the checker says
// what their uses demand, and `solve` lowers each just as far as that needs.
#pragma once

#include <unordered_map>
#include <vector>

#include "source/span.h"
#include "types/types.h"

namespace parley::infer {

// What asks for a kind.
struct Demand {
  enum class By : uint8_t {
    SessionPlace,
    Payload,
    TypeArgument,
    NewChannel,
    WrittenKind,
    ExpectedType,
    MainFunction,
    SecondUse,
    NoUse,
    Drop,
    DropInBranch,
    DropInProcess,
    Capture,
    HeldParameter,
  };
  By by = By::SessionPlace;
  Span where;
};

struct KindVariable {
  Kind kind;  // of an operator, that of its result
  bool inferred;
  Demand reason;                 // the last that lowered it
  std::vector<Kind> parameters;  // of an operator: how high those of the operators given for it go
};

// Variables are known by their symbols, which types keep through substitution.
class KindSolver {
 public:
  KindVariable& declare(Symbol variable, Kind kind, bool inferred);
  // From now on `variable` is another name of `other`.
  void alias(Symbol variable, Symbol other) { aliases_[variable] = original(other); }
  Symbol original(Symbol variable) const;
  const KindVariable* find(Symbol variable) const;
  bool isCollecting() const { return collecting_ && hasInferred_; }

  // `type` has the kind `bound`. False, with nothing noted, if no kinds of its variables would give it that.
  bool require(Types& types, TypeId type, Kind bound, Demand demand);
  bool require(Types& types, TypeId type, TypeId kind, Demand demand);
  // The operator `argument` is given for `parameter`, which has this kind so far. True if it takes less than
  // that kind says, and the kind is inferred; it is then narrowed to fit.
  bool narrow(const Types& types, Symbol parameter, TypeId kind, TypeId argument);
  // `argument` has the kind that the variable `parameter` turns out to have.
  void requireBelow(TypeId argument, Symbol parameter, Span where);
  // The two types bind variables of equal kinds wherever both bind one.
  void requireAlike(TypeId left, TypeId right, Span where) { pairs_.push_back({left, right, where}); }
  // The same for types that are not equivalent as they stand. False if kinds are not what they differ in.
  bool reconcile(Types& types, TypeId left, TypeId right, Span where);

  // Ends the collecting. True if some kind is now other than the constraints assumed. Later calls take in
  // only what has been narrowed since.
  bool solve(Types& types);

 private:
  struct Bound {
    Symbol variable;
    Kind kind;
    Demand demand;
  };
  struct Argument {
    TypeId type;
    Span where;
  };
  struct Pair {
    TypeId left;
    TypeId right;
    Span where;
  };
  struct Peer {
    Symbol variable;
    Span where;
  };

  bool isInferred(Symbol variable) const;
  bool planBounds(Types& types, TypeId type, Kind bound, Demand demand, std::vector<Bound>& plan) const;
  bool align(Types& types, Pair pair);
  bool quantifies(const Types& types, TypeId type);
  void keepContinuationsLinear(Types& types);
  bool spreadNarrowing();
  bool narrow(Symbol variable, std::span<const Kind> parameters);

  uint64_t steps_ = 0;  // of aligning
  bool collecting_ = true;
  bool hasInferred_ = false;
  std::unordered_map<Symbol, KindVariable> variables_;
  std::unordered_map<Symbol, Symbol> aliases_;
  std::vector<Symbol> narrowed_;
  std::unordered_map<Symbol, std::vector<Symbol>> operatorsPassedTo_;
  std::vector<Bound> bounds_;
  std::unordered_map<Symbol, std::vector<Argument>> arguments_;
  std::vector<Pair> pairs_;
  std::unordered_map<Symbol, std::vector<Peer>> peers_;
  std::unordered_map<TypeId, bool> quantifies_;
};

}  // namespace parley::infer
