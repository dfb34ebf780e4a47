#include "check/declarations/signatures.h"

#include "check/kinds/elaborate.h"

namespace parley::check {

TypeId Signatures::read(GlobalId id) {
  state(id).read = true;
  Global& global = kinding_.learnt.globals[id];
  // FreeST 5 reads a program's signatures where they stand.
  if (kinding_.rules.declaresInOrder && !global.inLibrary) {
    state(id).contradicted = contradictsItsClauses(kinding_, global);
    return global.type;
  }
  if (global.inLibrary && (!global.clauses.empty() || global.initialiser != NodeId::None))
    reached_.push_back(id);
  if (global.signature == NodeId::None) return global.type;
  const NodeId written = kinding_.tree.child(global.signature, 1);
  const bool quantifies = kinding_.rules.quantifiesSignatures && !global.inLibrary;
  const auto [shared, isNew] = written_.try_emplace(written, TypeId::Error);
  if (isNew) {
    shared->second =
        readWrittenType(kinding_, written, quantifies ? FreeVariables::Quantify : FreeVariables::Error);
  }
  global.type = kinding_.learnt.types[global.binder] = shared->second;
  state(id).contradicted = contradictsItsClauses(kinding_, global);
  return global.type;
}

bool contradictsItsClauses(const Subject& subject, const Global& definition) {
  if (definition.clauses.empty() || definition.signature == NodeId::None) return false;
  const Tree& tree = subject.tree;
  uint32_t parameters = subject.arityOf(definition.clauses[0]);
  NodeId written = tree.child(definition.signature, 1);
  for (; tree[written].kind == NodeKind::FunctionType || tree[written].kind == NodeKind::ForallType;
       written = tree.child(written, tree[written].kind == NodeKind::ForallType ? 1 : 2)) {
    if (tree[written].kind == NodeKind::FunctionType && parameters > 0) --parameters;
  }
  const TypeId result = subject.program.types[written];
  return parameters > 0 && !exposeAs(subject, result, Form::Function) &&
         !exposeAs(subject, result, Form::Forall);
}

std::optional<GlobalId> Signatures::takeReached() {
  if (reached_.empty()) return std::nullopt;
  const GlobalId global = reached_.back();
  reached_.pop_back();
  return global;
}

}  // namespace parley::check
