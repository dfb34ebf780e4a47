// The typing context. Using a linear variable sets a flag and logs it; a branch undoes its part of the log.
#pragma once

#include "check/kinds/kinding.h"

namespace parley::check {

class Context {
 public:
  explicit Context(Kinding& kinding) : kinding_(kinding) {}

  std::optional<LocalId> find(Symbol name) const { return visible_.find(name); }
  LocalId bind(NodeId pattern, TypeId type, Span scope);
  // A top-level value of linear type is in the context too, as a variable that no name leads to.
  void addLinearGlobal(GlobalId global);
  std::optional<LocalId> linearGlobal(GlobalId global) const;

  // TA-LinVar, TA-UnVar. Gives the error type for a variable that is no longer there.
  TypeId use(LocalId local, NodeId name);
  // Throws away the value of `node`, which must be unrestricted.
  void drop(NodeId node, TypeId type, Span scope);
  void requireUsed(LocalId local);

  size_t mark() const { return bindings_.size(); }
  // The paper's context difference: what was bound since `mark` must be unrestricted or used.
  void leave(size_t mark);
  // Forgets a body, finished or not.
  void reset();

  // TA-UnAbs: between these two, no linear variable from outside may be used. False if one was.
  void enterClosure(NodeId lambda, const Expected* function);
  bool leaveClosure();

  // Tells whether an expression has used a linear variable from outside it.
  struct Moment {
    size_t uses;
    uint32_t locals;
  };
  Moment now() const { return {log_.size(), states_.size()}; }
  bool hasConsumedSince(Moment moment) const;

 private:
  friend class Branches;

  struct State {
    bool used = false;
    NodeId use = NodeId::None;
    uint32_t consumption = 0;
  };
  struct Binding {
    LocalId local;
    std::optional<LocalId> hidden;
  };

  LocalId add(NodeId binder, TypeId type, Span scope);
  void consume(LocalId local, NodeId use, uint32_t from);
  void requireUncaptured(LocalId local, Span use);
  bool isUnrestricted(LocalId local, Demand demand);
  void unbindDownTo(size_t mark);

  Kinding& kinding_;
  SymbolTable<LocalId> visible_;
  std::vector<Binding> bindings_;
  IdVector<LocalId, State> states_;
  std::vector<LocalId> log_;
  std::vector<Closure> closures_;
  std::unordered_map<GlobalId, LocalId> linearGlobals_;
};

// Alternatives that each start from the same context and must leave the same one.
class Branches {
 public:
  explicit Branches(Context& context) : context_(&context), start_(context.now()) {}
  // `head` is the part of the branch that is at fault if it leaves a variable unused.
  void endBranch(Span span, Span head);
  void merge();

 private:
  struct Taken {
    Span span;
    Span head;
    std::vector<LocalId> used;
  };

  Context* context_;
  Context::Moment start_;
  std::vector<Taken> taken_;
};

}  // namespace parley::check
