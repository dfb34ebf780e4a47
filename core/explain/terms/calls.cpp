// Which part of a faulty call is the mistake: an argument, their number, or a type argument.
#include "explain/terms/calls.h"

#include <algorithm>

#include "explain/terms/mismatch.h"
#include "explain/terms/steps.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

using How = fault::BadCall::How;

// A faulty call with the types that its arguments turned out to have.
struct WholeCall : Call {
  WholeCall(const Explainer& explainer, const fault::BadCall& bad) : Call(bad.call), kept(bad.arguments) {
    for (Argument& argument : kept) {
      if (argument.node == NodeId::None) continue;
      argument.type = explainer.isTypeArgument(argument)
                          ? explainer.program.types[explainer.tree.child(argument.node, 0)]
                          : typeFound(explainer, argument.node);
    }
    arguments = kept;
  }
  WholeCall(const WholeCall&) = delete;

  std::vector<Argument> kept;
};

const Expected* expectedOf(const fault::BadCall& bad) { return bad.expected ? &*bad.expected : nullptr; }

bool repair(Explainer& explainer, const fault::BadCall& bad) {
  if (bad.headType == TypeId::Error ||
      !repairTypeArguments(explainer, WholeCall(explainer, bad), bad.headType, expectedOf(bad))) {
    return false;
  }
  explainer.symptoms.settle(bad.call.head);
  return true;
}

// Whether an argument has a type of its own, so that a type argument may take the blame for it.
bool standsAlone(const Explainer& explainer, NodeId argument, TypeId parameter) {
  const std::span<const NodeId> parts = explainer.tree.children(argument);
  switch (explainer.tree[argument].kind) {
    case NodeKind::Block:
    case NodeKind::Case:
    case NodeKind::Lambda:
    case NodeKind::TypeLambda:
    case NodeKind::Select:
      return false;
    case NodeKind::Name:
      return !exposeAs(explainer, explainer.program.types[argument], Form::Forall);
    case NodeKind::Tuple:
    case NodeKind::Record:
      return std::all_of(parts.begin(), parts.end(),
                         [&](NodeId part) { return explainer.tree[part].childCount == 0; });
    default:
      return !exposeAs(explainer, parameter, Form::Variant);
  }
}

// The record of the call with this head, which follows the faults in its argument.
const fault::BadCall* callAround(const Explainer& explainer, NodeId head) {
  const auto [first, last] = explainer.badCalls.equal_range(head);
  for (auto entry = first; entry != last; ++entry) {
    const auto* bad = entry->second->as<fault::BadCall>();
    if (entry->second > explainer.at && bad->how == How::Argument) return bad;
  }
  return nullptr;
}

bool hasSpoiledArgument(const Explainer& explainer, const fault::BadCall& bad) {
  const auto isSpoiled = [&](const Argument& argument) {
    return explainer.symptoms.isSpoiled(argument.node);
  };
  return explainer.symptoms.isSpoiled(explainer.origins.flowingInto(bad.call.head)) ||
         std::any_of(bad.arguments.begin(), bad.arguments.end(), isSpoiled);
}

void explainResult(Explainer& explainer, const fault::BadCall& bad, const Expected& expected) {
  const Call& call = bad.call;
  if (isExplainedByCall(explainer, call.node, expected)) return;
  if ((bad.polymorphic || exposeAs(explainer, bad.type, Form::Forall)) && repair(explainer, bad)) return;
  Span where = call.span;
  if (call.piped) where = cover(where, bad.arguments.back().span);
  explainMismatch(explainer, call.node, where, bad.type, expected);
}

}  // namespace

TypeId declaredTypeOf(const Explainer& explainer, NodeId name) {
  if (explainer.tree[name].kind == NodeKind::UpperName) {
    const std::optional<ConstructorId> constructor = explainer.find(explainer.topLevel.constructors, name);
    return constructor ? explainer.program.constructors[*constructor].type : TypeId::Error;
  }
  if (const std::optional<GlobalId> global = globalAt(explainer, name))
    return explainer.program.globals[*global].type;
  const std::optional<LocalId> local = localAt(explainer, name);
  return local ? explainer.program.locals[*local].type : TypeId::Error;
}

TypeId typeFound(const Explainer& explainer, NodeId expression) {
  const Tree& tree = explainer.tree;
  const std::span<const NodeId> parts = tree.children(expression);
  if (tree[expression].kind == NodeKind::Tuple) {
    std::vector<TypeId> types;
    for (const NodeId part : parts) types.push_back(typeFound(explainer, part));
    return tupleOf(explainer, types);
  }
  const TypeId type = explainer.program.types[expression];
  // A name has its own type on record, before any instantiation.
  const bool isInstance = explainer.infers() && parts.empty() && explainer.types.form(type) == Form::Forall;
  if (!isInstance && (type != TypeId::Error || parts.empty())) return type;
  const NodeId call = tree[expression].kind == NodeKind::Pipeline ? parts.back() : expression;
  const auto [first, last] =
      explainer.badCalls.equal_range(tree[call].kind == NodeKind::Apply ? tree.child(call, 0) : call);
  for (auto entry = first; entry != last; ++entry) {
    if (const auto* bad = entry->second->as<fault::BadCall>(); bad->how == How::Result) return bad->type;
  }
  return type;
}

bool isExplainedByCall(Explainer& explainer, NodeId node, const Expected& expected) {
  const NodeId value = node == NodeId::None ? explainer.origins.flowingInto(expected.source) : node;
  if (explainer.symptoms.isSettled(expected.source) || explainer.symptoms.isSpoiled(value)) {
    explainer.doubt();
    return true;
  }
  if (expected.by != Expected::By::Function) return false;
  if (explainer.tree[expected.source].kind == NodeKind::UpperName &&
      reportMissingSelect(explainer, expected.source))
    return true;
  const fault::BadCall* outer = callAround(explainer, expected.source);
  if (outer == nullptr || !outer->polymorphic) return false;
  const TypeId parameter = explainer.types.left(explainer.types.expose(outer->type));
  return standsAlone(explainer, outer->arguments[outer->index].node, parameter) && repair(explainer, *outer);
}

void explain(Explainer& explainer, const fault::BadCall& bad) {
  const NodeId head = bad.call.head;
  if (explainer.symptoms.isSettled(head) || (bad.how != How::Argument && hasSpoiledArgument(explainer, bad)))
    return explainer.doubt();
  switch (bad.how) {
    case How::Argument:
      if (explainMiscount(explainer, WholeCall(explainer, bad), bad.index, explainer.types.expose(bad.type)))
        explainer.symptoms.settle(head);
      return;
    case How::Result:
      return explainResult(explainer, bad, bad.expected.value_or(Expected{}));
    case How::TooMany:
      if (explainer.tree[head].kind == NodeKind::UpperName && reportMissingSelect(explainer, head)) return;
      return reportTooManyArguments(explainer, WholeCall(explainer, bad), bad.index, bad.type);
    case How::TypeExtra:
      return reportExtraTypeArguments(explainer, WholeCall(explainer, bad), bad.index, bad.type);
    case How::TypeMissing:
      if (repair(explainer, bad)) return;
      explainer.error(Code::MissingTypeArgument, bad.call.span,
                      "This polymorphic value needs a type argument first.");
  }
}

void explain(Explainer& explainer, const fault::InjectionArity& wrong) {
  explainer.error(wrong.lacksValue ? Code::MissingArgument : Code::TooManyArguments, explainer.at->span,
                  fmt::format("The label `{}` takes exactly one value, of type {}.",
                              explainer.nameOf(wrong.label), quote(explainer, wrong.payload)));
}

void explain(Explainer& explainer, const fault::NotBinary& wrong) {
  explainer.error(Code::TypeMismatch, explainer.at->span,
                  fmt::format("A section needs an operator of two arguments, but this has the type {}.",
                              quote(explainer, wrong.type)));
}

}  // namespace parley::explain
