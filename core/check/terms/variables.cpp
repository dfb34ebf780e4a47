// Variables, top-level names and constructors where they are used.
#include "check/terms/checker.h"

namespace parley::check {
namespace {

TypeId useGlobal(Checker& checker, GlobalId global, NodeId node) {
  checker.refer(node, Referent::Is::Global, global);
  const TypeId type = checker.signatures.typeOf(global);
  if (checker.types.containsError(type) || checker.signatures.contradictsDefinition(global) ||
      checker.program.globals[global].isBroken)
    return checker.skip(checker.span(node));
  const std::optional<LocalId> linear = checker.context.linearGlobal(global);
  if (!linear) return type;
  if (checker.current == global && !checker.rules.declaresInOrder) {
    const bool tolerated = checker.leniency.allowsSelfCall(global);
    if (tolerated || checker.rules.linearGlobalsMustBeUsed) {
      checker.fail(checker.span(node), fault::LinearSelfCall{global, tolerated});
      return tolerated ? type : TypeId::Error;
    }
  }
  return checker.context.use(*linear, node);
}

// FreeST 5 has a linear function's name out of scope in its own body.
std::optional<GlobalId> linearFunctionNamed(const Checker& checker, Symbol name,
                                            std::optional<LocalId> local) {
  for (size_t i = checker.linearFunctions.size(); i-- > 0;) {
    const auto [function, firstLocal] = checker.linearFunctions[i];
    if (checker.program.definition(function).name == name && (!local || indexOf(*local) < firstLocal))
      return function;
  }
  return std::nullopt;
}

std::optional<GlobalId> findGlobal(const Checker& checker, NodeId node) {
  if (!checker.rules.declaresInOrder || checker.inLibrary(node))
    return checker.find(checker.topLevel.values, node);
  const std::optional<GlobalId> own = checker.context.findDefined(checker.tree[node].name);
  return own ? own : checker.topLevel.values.exported.find(checker.tree[node].name);
}

}  // namespace

// TA-LinVar, TA-UnVar, TA-Const
TypeId lookUpName(Checker& checker, NodeId node) {
  const std::optional<LocalId> local = checker.context.find(checker.tree[node].name);
  if (const std::optional<GlobalId> itself = linearFunctionNamed(checker, checker.tree[node].name, local))
    return checker.fail(checker.span(node), fault::LinearSelfCall{*itself});
  if (local) {
    checker.refer(node, Referent::Is::Local, *local);
    checker.learnt.types[node] = checker.program.locals[*local].type;
    return checker.context.use(*local, node);
  }
  if (const std::optional<GlobalId> global = findGlobal(checker, node))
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
