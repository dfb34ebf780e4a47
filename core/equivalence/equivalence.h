#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "types/print.h"
#include "types/types.h"

namespace parley {

// Where two types that are not equivalent part ways.
struct Difference {
  // The way into functional types, outermost first: "the argument", "the result", "the second component"...
  std::vector<std::string> path;
  // The parts found at the end of that path.
  TypeId left = TypeId::Error;
  TypeId right = TypeId::Error;
  // If both parts are session types: the shortest run of actions that both can do, and what each can do
  // next, which differs. No next action means that the protocol has ended.
  bool sessions = false;
  std::vector<std::string> common;
  std::vector<std::string> leftNext;
  std::vector<std::string> rightNext;
  // Where the parts are session types but the run is too long to give: a clause that names the bound.
  // `sessions` is then false.
  std::string whyNoTrace;

  // `common` and then one action that just one of the two can do.
  std::vector<std::string> trace() const;
  // "After `+Node`, `!Int`, LEFT goes on with `?Char` and RIGHT with `?Bool`." or the like.
  std::string describe(Types& types, std::string_view leftName, std::string_view rightName,
                       const Renaming& renaming = {}) const;
};

// Decides equivalence for one program, remembering its answers. Throws TooComplex; never guesses.
class Equivalence {
 public:
  explicit Equivalence(Types& types);
  ~Equivalence();

  // True also where either type contains the error type.
  bool equivalent(TypeId left, TypeId right);
  Difference difference(TypeId left, TypeId right, const Renaming& renaming = {});

  // Whether some run of a protocol reaches `Skip`; one that stops at `Close`, `Wait`, `Void` or a
  // shared type does not. A variable, and so an unknown, counts as one action.
  bool canFinish(TypeId session);
  // The branch of a choice that gets there soonest, if any does.
  std::optional<Field> shortestBranch(TypeId choice);
  // The steps that all questions have taken.
  uint64_t work() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace parley
