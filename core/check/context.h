// The typing context. Using a linear variable sets a flag and logs it; a branch undoes its part of the log.
#pragma once

#include <optional>
#include <vector>

#include "check/namespace.h"
#include "check/program.h"
#include "diagnostics/diagnostic.h"

namespace parley::check {

struct Checker;

// How a channel operation's result was bound, for the hint when the old channel is used again.
struct Rebinding {
  NodeId step = NodeId::None;     // a Let or Discard
  NodeId pattern = NodeId::None;  // what the rest of the channel was bound to
  Span next;                      // what follows the step
  bool inPair = false;            // it is still paired with a received value
};

struct LocalState {
  bool used = false;
  bool excused = false;  // it has had its error
  Span use;
  uint32_t doubts = 0;  // the checker's count when it was bound
  uint32_t consumption = 0;
  Rebinding rebinding;
  NodeId hiddenBy = NodeId::None;
  NodeId written = NodeId::None;    // its type in a signature, an annotation or a `new`
  std::optional<LocalId> otherEnd;  // if one pattern bound both ends of a `new`
};

// An unrestricted function whose body is being checked.
struct Closure {
  uint32_t firstLocal;
  NodeId arrow;           // None if making it linear would not help
  NodeId expectedArrow;   // the same arrow in a signature or annotation, if there is one
  bool captured = false;  // and has had its error
};

struct Discard {
  Span span;
  TypeId type;
  std::optional<LocalId> channel;  // if the value is what an operation left of this one
  uint32_t doubts = 0;
};

struct ScopeMark {
  size_t bindings;
  size_t discards;
};

struct Context {
  struct Binding {
    LocalId local;
    std::optional<LocalId> hidden;
  };

  SymbolTable<LocalId> visible;
  std::vector<Binding> bindings;
  IdVector<LocalId, LocalState> states;
  std::vector<LocalId> log;
  std::vector<Closure> closures;
  // Reported when their scope ends, as a later error often explains them better.
  std::vector<Discard> discards;

  ScopeMark mark() const { return {bindings.size(), discards.size()}; }
};

// A variable that no name leads to, as for a linear top-level value.
LocalId addLocal(Checker& checker, NodeId binder, TypeId type, Span scope);
LocalId bindLocal(Checker& checker, NodeId pattern, TypeId type, Span scope);
// TA-LinVar, TA-UnVar. Gives the error type for a variable that is no longer there.
TypeId useLocal(Checker& checker, LocalId local, Span use);
// Throws a value away, which is an error if it is linear.
void discard(Checker& checker, Discard dropped);
// The paper's context difference: what was bound since `mark` must be unrestricted or used.
void leaveScope(Checker& checker, ScopeMark mark);
void requireUsed(Checker& checker, LocalId local);
// Forgets an unfinished body.
void abandonScopes(Checker& checker);

// Alternatives that each start from the same context and must leave the same one.
class Branches {
 public:
  struct Taken {
    Span span;
    Span head;  // the part to point at
    std::vector<LocalId> used;
  };

  explicit Branches(Checker& checker);
  void endBranch(Span span, Span head);
  void merge();
  const std::vector<Taken>& taken() const { return taken_; }

 private:
  Checker* checker_;
  size_t logStart_;
  uint32_t firstLocal_;
  uint32_t doubts_;
  std::vector<Taken> taken_;
};

}  // namespace parley::check
