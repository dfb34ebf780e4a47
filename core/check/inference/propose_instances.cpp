// Where a polymorphic value is instantiated, and where an expression is made polymorphic.
#include "check/declarations/guards.h"
#include "check/inference/propose.h"

namespace parley::check {
namespace {

TypeId anyVariableOf(Types& types, TypeId quantifier) {
  return types.variable(types.name(quantifier), types.binderKind(quantifier));
}

uint32_t quantifiersOf(const Checker& checker, TypeId type) {
  uint32_t count = 0;
  for (; count < Site::longestRow; ++count) {
    const std::optional<TypeId> forall = exposeAs(checker, type, Form::Forall);
    if (!forall) break;
    type = checker.types.instantiate(*forall, anyVariableOf(checker.types, *forall));
  }
  return count;
}

// Leaves as many quantifiers as `target` has.
TypeId instantiateFor(Checker& checker, Site site, TypeId type, TypeId target) {
  const uint32_t kept = quantifiersOf(checker, target);
  const uint32_t opened = kept == 0 ? Site::longestRow : std::max(quantifiersOf(checker, type), kept) - kept;
  for (; site.index < opened; ++site.index) {
    const std::optional<TypeId> forall = exposeAs(checker, type, Form::Forall);
    if (!forall) break;
    type = checker.types.instantiate(*forall, checker.inference.unknownAt(site, checker.types.name(*forall),
                                                                          checker.types.binderKind(*forall)));
  }
  return type;
}

// The type of a call to a name, with variables for all its type arguments; nothing if it is one of those.
std::optional<TypeId> peekAtResult(Checker& checker, TypeId type, std::span<const NodeId> arguments,
                                   bool piped) {
  Types& types = checker.types;
  const uint32_t firstOwn = types.size();
  for (size_t next = 0, opened = 0; next < arguments.size() + (piped ? 1 : 0) && opened < Site::longestRow;) {
    const bool isType = next < arguments.size() && checker.isTypeArgument({arguments[next], {}});
    if (const std::optional<TypeId> forall = exposeAs(checker, type, Form::Forall)) {
      type = types.instantiate(*forall, anyVariableOf(types, *forall));
      ++opened;
      if (isType && isArgumentFor(checker, arguments[next], *forall)) ++next;
    } else if (const std::optional<TypeId> function = exposeAs(checker, type, Form::Function)) {
      type = types.right(*function);
      ++next;
    } else {
      return std::nullopt;
    }
  }
  const TypeId head = types.headOf(types.expose(type));
  const bool isOwn = types.form(head) == Form::Variable && indexOf(head) >= firstOwn;
  return isOwn || isOpen(checker, type) ? std::nullopt : std::optional(type);
}

}  // namespace

TypeId proposeInstance(Checker& checker, Site site, NodeId whole, TypeId type, const Expected* expected) {
  const bool isKept = expected == nullptr && whole == checker.inference.keepsQuantifiers;
  if (isKept || !exposeAs(checker, type, Form::Forall)) return type;
  const TypeId target = expected == nullptr ? unknownOf(checker) : expected->type;
  if (!isOpen(checker, target)) return instantiateFor(checker, site, type, target);
  // Where nothing tells, what is written stands: a type lambda, a declared name, or the older dialects'
  // types.
  const bool staysByDefault = !checker.rules.instantiatesByDefault || checker.types.canUnfold(type) ||
                              checker.tree[whole].kind == NodeKind::TypeLambda;
  const auto settle = [&checker, site, type, target](TypeId like) {
    checker.unknowns.equate(instantiateFor(checker, site, type, like), target);
  };
  checker.unknowns.await(
      target, [settle, target] { settle(target); },
      [&checker, settle, type, staysByDefault] {
        settle(staysByDefault || checker.inference.awaitsTypeArgument ? type : TypeId::Unit);
      });
  return target;
}

bool proposeAbstraction(Checker& checker, NodeId node, TypeId forall) {
  const Tree& tree = checker.tree;
  const bool piped = tree[node].kind == NodeKind::Pipeline;
  const NodeId call = piped ? checker.lastChild(node) : node;
  const bool isApplied = tree[call].kind == NodeKind::Apply;
  const NodeId head = isApplied ? tree.child(call, 0) : call;
  switch (tree[head].kind) {
    case NodeKind::Name:
    case NodeKind::UpperName:
      break;
    case NodeKind::Block:
    case NodeKind::Case:
      return head == node && !canFallThrough(checker, node) && checker.inference.forBlocks.ask();
    case NodeKind::TypeLambda:
    case NodeKind::Ascription:
      return false;
    default:
      return true;
  }
  const TypeId type =
      tree[head].kind == NodeKind::Name ? lookUpName(checker, head) : lookUpConstructor(checker, head);
  const std::optional<TypeId> result = peekAtResult(
      checker, type, isApplied ? tree.children(call).subspan(1) : std::span<const NodeId>(), piped);
  if (!result) return checker.inference.forCalls.ask();
  if (!exposeAs(checker, *result, Form::Forall)) return true;
  if (head != node || checker.types.hasUnknown(forall) || checker.types.hasUnknown(type))
    return quantifiersOf(checker, *result) < quantifiersOf(checker, forall);
  // A variable has the type that it has; a definition serves wherever an instance of it does.
  return !localAt(checker, head) && !checker.equivalence.equivalent(type, forall);
}

}  // namespace parley::check
