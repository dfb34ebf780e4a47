// Variables, top-level names and constructors where they are used.
#include "check/terms/checker.h"

namespace parley::check {
namespace {

TypeId useGlobal(Checker& checker, GlobalId global, NodeId node) {
  checker.refer(node, Referent::Is::Global, global);
  const TypeId type = checker.signatures.typeOf(global);
  if (checker.types.containsError(type) || checker.signatures.contradictsDefinition(global))
    return checker.skip(checker.span(node));
  const std::optional<LocalId> linear = checker.context.linearGlobal(global);
  if (!linear) return type;
  if (checker.current == global) {
    const bool tolerated = checker.leniency.allowsSelfCall(global);
    if (tolerated || checker.rules.linearGlobalsMustBeUsed) {
      checker.fail(checker.span(node), fault::LinearSelfCall{global, tolerated});
      return tolerated ? type : TypeId::Error;
    }
  }
  return checker.context.use(*linear, node);
}

}  // namespace

// TA-LinVar, TA-UnVar, TA-Const
TypeId lookUpName(Checker& checker, NodeId node) {
  if (const std::optional<LocalId> local = checker.context.find(checker.tree[node].name)) {
    checker.refer(node, Referent::Is::Local, *local);
    checker.learnt.types[node] = checker.program.locals[*local].type;
    return checker.context.use(*local, node);
  }
  if (const std::optional<GlobalId> global = checker.find(checker.topLevel.values, node))
    return checker.learnt.types[node] = useGlobal(checker, *global, node);
  return checker.fail(checker.span(node), fault::Unbound{node});
}

TypeId lookUpConstructor(Checker& checker, NodeId node) {
  if (checker.topLevel.faultyNames.find(checker.tree[node].name)) return checker.skip(checker.span(node));
  const std::optional<ConstructorId> constructor = checker.find(checker.topLevel.constructors, node);
  if (!constructor) return checker.fail(checker.span(node), fault::Unbound{node});
  checker.refer(node, Referent::Is::Constructor, *constructor);
  return checker.learnt.types[node] = checker.program.constructors[*constructor].type;
}

}  // namespace parley::check
