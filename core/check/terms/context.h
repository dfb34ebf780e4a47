// The typing context. Using a linear variable sets a flag and logs it; a branch undoes its part of the log.
#pragma once

#include "check/kinds/kinding.h"
#include "types/flat_map.h"

namespace parley::check {

class Context {
 public:
  explicit Context(Kinding& kinding) : kinding_(kinding) {}

  std::optional<LocalId> find(Symbol name) const { return visible_.find(name); }
  LocalId bind(NodeId pattern, TypeId type, Span scope);
  // A top-level value of linear type is in the context too, as a variable that no name leads to.
  void addLinearGlobal(GlobalId global);
  std::optional<LocalId> linearGlobal(GlobalId global) const;
  void forgetLinearGlobals() { linearGlobals_.clear(); }
  // FreeST 5: a top-level name is in scope from its definition on.
  void define(GlobalId global);
  std::optional<GlobalId> findDefined(Symbol name) const { return defined_.find(name); }

  // The type and multiplicity variables of the context, named or not.
  void open(TypeId variable) { variables_.push_back(variable); }
  std::optional<TypeId> variableOutOfScope(TypeId type);

  // TA-LinVar, TA-UnVar. Gives the error type for a variable that is no longer there.
  TypeId use(LocalId local, NodeId name);
  // Throws away the value of `node`, which must be unrestricted.
  void drop(NodeId node, TypeId type, Span scope);
  void requireUsed(LocalId local);

  struct Mark {
    size_t bindings = 0;
    size_t typeNames = 0;
    size_t variables = 0;
  };
  Mark mark() const { return {bindings_.size(), kinding_.scope.mark(), variables_.size()}; }
  // The type of a result, or the error type if it mentions a variable that was opened since `mark`.
  TypeId keepInside(Mark mark, TypeId type, NodeId result);
  // The paper's context difference: what was bound since `mark` must be unrestricted or used.
  void leave(Mark mark);
  // Forgets a body, finished or not, but for the variables that were opened before `keep()`.
  void reset();
  void keep() { top_ = mark(); }

  // While proposing, the uses of variables are not counted; and its variables are forgotten afterwards.
  void count(bool counts) { counts_ = counts; }
  void forgetLocalsFrom(uint32_t first);

  // TA-UnAbs: between these two, nothing more linear than the arrow may be used from outside. False if it
  // was.
  void enterClosure(const Closure& closure) { closures_.push_back(closure); }
  bool leaveClosure();

  // Tells whether an expression has used a linear variable from outside it.
  struct Moment {
    size_t uses;
    uint32_t locals;
  };
  Moment now() const { return {log_.size(), states_.size()}; }
  std::vector<LocalId> consumedSince(Moment moment) const;
  std::vector<LocalId> unusedSince(Moment moment) const;
  NodeId useOf(LocalId local) const { return states_[local].used ? states_[local].use : NodeId::None; }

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
  void unbindDownTo(Mark mark);

  Kinding& kinding_;
  SymbolTable<LocalId> visible_;
  std::vector<Binding> bindings_;
  IdVector<LocalId, State> states_;
  std::vector<LocalId> log_;
  std::vector<Closure> closures_;
  std::unordered_map<GlobalId, LocalId> linearGlobals_;
  SymbolTable<GlobalId> defined_;
  std::vector<TypeId> variables_;
  FlatSet inScope_;  // types whose variables are known to be among those
  Mark top_;
  bool counts_ = true;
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
