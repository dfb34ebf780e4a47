#include "check/terms/channels.h"

#include <algorithm>

namespace parley::check {
namespace {

std::optional<Step> stepOn(Checker& checker, const Call& call, Argument& channel, Action action) {
  return takeStep(checker, call.span, {action, call.head, channel.node, synthesise(checker, channel)});
}

TypeId checkSend(Checker& checker, const Call& call) {
  Argument& value = call.arguments[0];
  // The channel comes first unless the value is a name, so that its payload type can flow into the value.
  if (checker.tree[value.node].kind == NodeKind::Name) synthesise(checker, value);
  const std::optional<Step> step = stepOn(checker, call, call.arguments[1], Action::Send);
  if (!step) return TypeId::Error;
  checkArgument(checker, call, value, {checker.types.left(step->head), Expected::By::Payload, call.head});
  return step->rest;
}

TypeId checkReceive(Checker& checker, const Call& call) {
  const std::optional<Step> step = stepOn(checker, call, call.arguments[0], Action::Receive);
  return step ? checker.types.pair(checker.types.left(step->head), step->rest) : TypeId::Error;
}

// The constant `fork` takes an unrestricted value.
TypeId checkFork(Checker& checker, const Call& call) {
  Argument& body = call.arguments[0];
  TypeId result = synthesise(checker, body);
  if (checker.rules.forkTakesThunk) {
    if (const std::optional<TypeId> thunk = exposeAs(checker, result, Form::Function))
      result = checker.types.right(*thunk);
    const TypeId wanted = checker.types.function(TypeId::Unit, Multiplicity::Linear, result);
    if (!checkArgument(checker, call, body, {wanted, Expected::By::Function, call.head})) return TypeId::Unit;
  }
  if (!hasKind(checker.kinding, result, kind::unrestricted, {Demand::By::DropInProcess, body.span}))
    checker.fail(body.span, fault::ForkDrops{result});
  return TypeId::Unit;
}

TypeId selectOn(Checker& checker, const Call& call, NodeId channel, TypeId type) {
  const NodeId label = checker.tree.child(call.head, 0);
  if (checker.tree[label].name == Symbol::None) return checker.skip(call.span);
  const std::optional<Step> step = takeStep(checker, call.span, {Action::Select, call.head, channel, type});
  if (!step) return TypeId::Error;
  const std::optional<TypeId> branch = fieldType(checker, step->head, checker.tree[label].name);
  if (!branch) return checker.fail(checker.span(label), fault::UnknownLabel{label, step->head, channel});
  return checker.types.sequence(*branch, step->rest);
}

}  // namespace

std::optional<Step> takeStep(Checker& checker, Span where, const ChannelUse& use) {
  if (checker.types.containsError(use.type)) {
    checker.skip(where);
  } else if (!checker.isSession(use.type)) {
    checker.fail(where, fault::NotAChannel{use});
  } else if (const Step step = checker.types.step(use.type); actionOf(checker, step.head) == use.action) {
    return step;
  } else {
    checker.fail(where, fault::WrongStep{use});
  }
  return std::nullopt;
}

std::optional<Operation> checkOperation(Checker& checker, const Call& call) {
  const Special special = specialAt(checker, call.head);
  if (special == Special::None || call.arguments.empty() || checker.isTypeArgument(call.arguments[0]))
    return std::nullopt;
  switch (special) {
    case Special::Send:
      if (call.arguments.size() == 1) return Operation{checker.fail(call.span, fault::SendAlone{}), 0};
      if (checker.isTypeArgument(call.arguments[1])) return std::nullopt;
      return Operation{checkSend(checker, call), 2};
    case Special::Receive:
      return Operation{checkReceive(checker, call), 1};
    case Special::Fork:
      return Operation{checkFork(checker, call), 1};
    case Special::Close:
    case Special::Wait:
      stepOn(checker, call, call.arguments[0], special == Special::Close ? Action::Close : Action::Wait);
      return Operation{TypeId::Unit, 1};
    default:
      return std::nullopt;
  }
}

// TA-Sel
TypeId checkSelect(Checker& checker, const Call& call, const Expected* expected) {
  if (!call.arguments.empty() && !checker.isTypeArgument(call.arguments[0])) {
    Argument& channel = call.arguments[0];
    return selectOn(checker, call, channel.node, synthesise(checker, channel));
  }
  if (const std::optional<TypeId> function = expectedAs(checker, expected, Form::Function);
      function && call.arguments.empty()) {
    const TypeId channel = checker.types.left(*function);
    const TypeId rest = selectOn(checker, call, NodeId::None, channel);
    checker.learnt.channelSteps.push_back({call.head, call.span, channel, rest});
    if (rest == TypeId::Error) return rest;
    return checker.types.function(channel, checker.types.multiplicity(*function), rest);
  }
  const bool lacksLabel = checker.tree[checker.tree.child(call.head, 0)].name == Symbol::None;
  if (lacksLabel || (expected != nullptr && expected->type == TypeId::Error)) return checker.skip(call.span);
  return checker.fail(call.span, fault::SelectAlone{call.head});
}

void recordChannelStep(Checker& checker, const Call& call, TypeId result) {
  const NodeKind head = checker.tree[call.head].kind;
  if (head != NodeKind::Name && head != NodeKind::Select) return;
  const auto channel =
      std::find_if(call.arguments.rbegin(), call.arguments.rend(), [&](const Argument& argument) {
        return argument.type && checker.isSession(*argument.type) && !checker.isTypeArgument(argument);
      });
  if (channel == call.arguments.rend()) return;
  const auto parts = checker.isSession(result) ? std::nullopt : pairParts(checker, result);
  const TypeId rest = parts ? parts->second : result;
  checker.learnt.channelSteps.push_back({call.head, call.span, channel->type.value_or(TypeId::Error),
                                         checker.isSession(rest) ? rest : TypeId::Error});
}

}  // namespace parley::check
