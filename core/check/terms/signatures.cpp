#include "check/terms/signatures.h"

#include "check/kinds/elaborate.h"

namespace parley::check {

TypeId Signatures::read(GlobalId id) {
  state(id).read = true;
  Global& global = kinding_.learnt.globals[id];
  if (global.signature == NodeId::None) return global.type;
  const NodeId written = kinding_.tree.child(global.signature, 1);
  const bool quantifies = kinding_.rules.quantifiesSignatures && !global.inLibrary;
  const auto [shared, isNew] = written_.try_emplace(written, TypeId::Error);
  if (isNew) {
    shared->second =
        readWrittenType(kinding_, written, quantifies ? FreeVariables::Quantify : FreeVariables::Error);
  }
  global.type = kinding_.learnt.types[global.binder] = shared->second;
  if (global.clauses.empty()) return global.type;
  if (global.inLibrary) reached_.push_back(id);
  state(id).contradicted = hasTooManyParameters(global);
  return global.type;
}

bool Signatures::hasTooManyParameters(const Global& global) const {
  const Tree& tree = kinding_.tree;
  uint32_t parameters = kinding_.arityOf(global.clauses[0]);
  NodeId written = tree.child(global.signature, 1);
  for (; tree[written].kind == NodeKind::FunctionType || tree[written].kind == NodeKind::ForallType;
       written = kinding_.lastChild(written)) {
    if (tree[written].kind == NodeKind::FunctionType && parameters > 0) --parameters;
  }
  const TypeId result = kinding_.program.types[written];
  return parameters > 0 && !exposeAs(kinding_, result, Form::Function) &&
         !exposeAs(kinding_, result, Form::Forall);
}

std::optional<GlobalId> Signatures::takeReached() {
  if (reached_.empty()) return std::nullopt;
  const GlobalId global = reached_.back();
  reached_.pop_back();
  return global;
}

}  // namespace parley::check
