// The pass over written types, and what a place demands of a type's kind.
#pragma once

#include "check/kinds/binders.h"
#include "check/subject.h"
#include "infer/kind_graph.h"

namespace parley::check {

using infer::Demand;

// The type variables in scope, each leading to its binder, whose entry in Program::types is the variable.
class TypeScope {
 public:
  size_t mark() const { return bindings_.size(); }
  void bind(Symbol name, NodeId binder) {
    bindings_.push_back({name, visible_.find(name)});
    visible_.set(name, binder);
  }
  void leave(size_t mark) {
    for (; bindings_.size() > mark; bindings_.pop_back())
      visible_.set(bindings_.back().name, bindings_.back().hidden);
  }
  std::optional<NodeId> find(Symbol name) const { return visible_.find(name); }

 private:
  struct Binding {
    Symbol name;
    std::optional<NodeId> hidden;
  };

  SymbolTable<NodeId> visible_;
  std::vector<Binding> bindings_;
};

// What a recursive type starts with, as far as contractivity has looked.
enum class Head : uint8_t { Open, Guarded, Terminated, Variable, Looping };

struct Kinding : Pass {
  TypeBinders& binders;
  TypeScope scope;
  std::unordered_map<NodeId, Kind> recKinds;  // by Binder; only of those whose variable occurs
  std::unordered_map<NodeId, Head> heads;     // by RecType or TypeDecl
  // Written kinds that definitions must have, once the names in them can be unfolded.
  std::vector<fault::ClaimedKind> claims;
  SymbolTable<NodeId> freeSessionVariables;
  // FreeST 5: by Binder, by the first mention of a variable that has none, and for the operand of `[]`.
  std::unordered_map<NodeId, TypeId> unwrittenKinds;
  infer::KindSteps kindSteps;
  std::vector<TypeId> probes;  // multiplicity variables, to try operators with
};

void checkTypeDeclarations(Kinding& kinding);

// KA-Against. While constraints are collected it also holds if lower inferred kinds would make it so.
bool hasKind(Kinding& kinding, TypeId type, Kind bound, Demand demand);
bool hasKind(Kinding& kinding, TypeId type, TypeId kind, Demand demand);

// These give back the type, or the error type after a fault.
TypeId requireProper(Kinding& kinding, TypeId type, NodeId written);
TypeId requireChannel(Kinding& kinding, TypeId type, NodeId written);
TypeId requireSession(Kinding& kinding, TypeId type, NodeId written);
TypeId requirePayload(Kinding& kinding, TypeId type, NodeId written);
TypeId requireArgumentKind(Kinding& kinding, TypeId quantifier, TypeId argument, NodeId written);
TypeId requireArgumentKind(Kinding& kinding, const fault::ArgumentKind& given);
// Checks and clears Kinding::claims.
void settleKindClaims(Kinding& kinding);

// The symbol and the kind of a `forall` or `\\` variable.
std::pair<Symbol, infer::KindVariable&> declareVariable(Kinding& kinding, NodeId binder);

}  // namespace parley::check
