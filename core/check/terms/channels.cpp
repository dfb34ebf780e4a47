#include "check/terms/channels.h"

#include <algorithm>
#include <array>

#include "check/inference/propose.h"
#include "check/kinds/elaborate.h"

namespace parley::check {
namespace {

std::optional<Step> stepOn(Checker& checker, const Call& call, Argument& channel, Action action) {
  return takeStep(checker, call.span, {action, call.head, channel.node, synthesise(checker, channel)});
}

// FreeST 5 counts the arguments of `send` and `receive` among those that are inferred.
void recordArguments(Checker& checker, const Call& call, Step step) {
  if (!checker.rules.instantiatesByDefault || checker.inference.isProposing()) return;
  Types& types = checker.types;
  const std::array arguments{types.left(step.head), step.rest};
  TypeId type = checker.program.types[call.head];
  for (uint32_t given = 0, next = 0; next < arguments.size();) {
    if (types.form(type) == Form::Function) {
      type = types.right(type);
      ++given;
      continue;
    }
    const TypeId argument =
        bindsMultiplicity(checker, type) ? types.multiplicityOf(arguments[0]) : arguments.at(next++);
    const bool isPiped = call.piped && given + 1 == call.arguments.size();
    record(
        checker,
        {call.head, given, NodeId::None, isPiped ? NodeId::None : call.arguments[given].node, type, argument},
        false);
    type = types.left(type);
  }
}

TypeId checkSend(Checker& checker, const Call& call) {
  Argument& value = call.arguments[0];
  // The channel comes first unless the value is a name, so that its payload type can flow into the value.
  if (checker.tree[value.node].kind == NodeKind::Name && !checker.inference.isProposing() &&
      !checker.inference.proposalAt({value.node, Site::For::Abstraction}))
    synthesise(checker, value);
  const std::optional<Step> step = stepOn(checker, call, call.arguments[1], Action::Send);
  if (!step) return TypeId::Error;
  checkArgument(checker, call, value, {checker.types.left(step->head), Expected::By::Payload, call.head});
  recordArguments(checker, call, *step);
  return step->rest;
}

TypeId checkReceive(Checker& checker, const Call& call) {
  const std::optional<Step> step = stepOn(checker, call, call.arguments[0], Action::Receive);
  if (!step) return TypeId::Error;
  recordArguments(checker, call, *step);
  return checker.types.pair(checker.types.left(step->head), step->rest);
}

// Whether a `send` or `receive` has no need of unknowns, as its channel is known to take that step.
bool isPlainStep(Checker& checker, const Call& call, Special special) {
  const size_t place = special == Special::Send ? 1 : 0;
  if ((special != Special::Send && special != Special::Receive) || place >= call.arguments.size())
    return false;
  const Argument& channel = call.arguments[place];
  const bool isVariable = checker.tree[channel.node].kind == NodeKind::Name;
  const TypeId type = channel.type ? *channel.type
                      : isVariable ? lookUpName(checker, channel.node)
                                   : TypeId::Error;
  return !checker.types.hasUnknown(type) && checker.isSession(type) &&
         actionOf(checker, checker.types.step(type).head) == (place == 1 ? Action::Send : Action::Receive);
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

// What a Select, SendType or ReceiveType makes of a channel.
TypeId afterKeyword(Checker& checker, const Call& call, NodeId channel, TypeId type, NodeId sent) {
  Types& types = checker.types;
  const Node& head = checker.tree[call.head];
  if (head.kind == NodeKind::Select) {
    return takeLabel(checker, call.span, checker.tree.child(call.head, 0),
                     {head.flag ? Action::SelectShared : Action::Select, call.head, channel, type});
  }
  const bool sends = head.kind == NodeKind::SendType;
  const std::optional<Step> step = takeStep(
      checker, call.span, {sends ? Action::SendType : Action::ReceiveType, call.head, channel, type});
  const TypeId quantifier = step ? step->head : TypeId::Error;
  const TypeId witness = sends  ? checkWitness(checker, sent, quantifier)
                         : step ? types.variable(types.name(quantifier), types.binderKind(quantifier))
                                : TypeId::Error;
  if (!step || witness == TypeId::Error) return TypeId::Error;
  const TypeId rest = types.sequence(types.instantiate(quantifier, witness), step->rest);
  return sends ? rest : types.exists(witness, rest);
}

TypeId takeKeywordStep(Checker& checker, const Call& call, NodeId channel, TypeId type, NodeId sent) {
  if (!isOpen(checker, type))
    return afterKeyword(checker, call, channel, checker.unknowns.resolve(type), sent);
  const Node& head = checker.tree[call.head];
  if (head.kind == NodeKind::Select && head.flag) return type;
  if (head.kind != NodeKind::Select) {
    isStuckOn(checker, type);
    return afterKeyword(checker, call, channel, checker.unknowns.resolve(type), sent);
  }
  const LabelUse use{type, Direction::Out, checker.tree[checker.tree.child(call.head, 0)].name};
  return proposeStep(checker, type, kind::session, use,
                     [&checker, bare = Call{call.node, call.head, call.span}](TypeId known) {
                       return afterKeyword(checker, bare, NodeId::None, known, NodeId::None);
                     });
}

// The TypeArgument that `channel` and `sendType` must have.
std::optional<NodeId> ownTypeArgument(Checker& checker, const Call& call) {
  if (!call.arguments.empty() && checker.tree[call.arguments[0].node].kind == NodeKind::TypeArgument) {
    call.arguments[0].type = TypeId::Error;
    return call.arguments[0].node;
  }
  checker.fail(checker.span(call.head), fault::KeywordWithoutType{call.head});
  return std::nullopt;
}

}  // namespace

std::optional<Step> takeStep(Checker& checker, Span where, const ChannelUse& use) {
  if (checker.types.containsError(use.type)) {
    checker.skip(where);
  } else if (!checker.isSession(use.type) && !checker.isSession(checker.types.expose(use.type))) {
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
  if (checker.inference.isProposing() && !isPlainStep(checker, call, special)) return std::nullopt;
  switch (special) {
    case Special::Send:
      if (call.arguments.size() == 1 && !checker.inference.isOn())
        return Operation{checker.fail(call.span, fault::SendAlone{}), 0};
      if (call.arguments.size() == 1 || checker.isTypeArgument(call.arguments[1])) return std::nullopt;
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

// TA-Sel, TA-Match
TypeId takeLabel(Checker& checker, Span where, NodeId label, const ChannelUse& use) {
  if (checker.tree[label].name == Symbol::None) return checker.skip(where);
  const std::optional<Step> step = takeStep(checker, where, use);
  if (!step) return TypeId::Error;
  const bool isShared = checker.types.form(step->head) == Form::Shared;
  const TypeId choice = isShared ? checker.types.left(step->head) : step->head;
  const std::optional<TypeId> branch = fieldType(checker, choice, checker.tree[label].name);
  if (!branch) return checker.fail(checker.span(label), fault::UnknownLabel{label, choice, use.channel});
  return isShared ? use.type : checker.types.sequence(*branch, step->rest);
}

Operation checkKeywordStep(Checker& checker, const Call& call, const Expected* expected) {
  const NodeKind keyword = checker.tree[call.head].kind;
  const std::optional<NodeId> sent =
      keyword == NodeKind::SendType ? ownTypeArgument(checker, call) : NodeId::None;
  if (!sent) return {TypeId::Error, 0};
  const size_t own = *sent == NodeId::None ? 0 : 1;
  if (call.arguments.size() > own && !checker.isTypeArgument(call.arguments[own])) {
    Argument& channel = call.arguments[own];
    return {takeKeywordStep(checker, call, channel.node, synthesise(checker, channel), *sent), own + 1};
  }
  const std::optional<TypeId> function = expectedAs(checker, expected, Form::Function);
  const bool mayBeFunction = function || (expected == nullptr ? checker.rules.instantiatesByDefault
                                                              : isOpen(checker, expected->type));
  if (call.arguments.size() == own && mayBeFunction) {
    const TypeId channel = inferParameter(checker, call.head, call.head, expected);
    const TypeId rest = takeKeywordStep(checker, call, NodeId::None, channel, *sent);
    checker.learnt.channelSteps.push_back(
        {call.head, call.span, channel, keyword == NodeKind::ReceiveType ? TypeId::Error : rest});
    const TypeId arrow = function ? checker.types.multiplicityOf(*function) : TypeId::Many;
    return {rest == TypeId::Error ? rest : checker.types.function(channel, arrow, rest), own};
  }
  const bool lacksLabel =
      keyword == NodeKind::Select && checker.tree[checker.tree.child(call.head, 0)].name == Symbol::None;
  if (lacksLabel || (expected != nullptr && expected->type == TypeId::Error))
    return {checker.skip(call.span), own};
  return {checker.fail(call.span, fault::SelectAlone{call.head}), own};
}

// TA-New
Operation checkChannel(Checker& checker, const Call& call) {
  const std::optional<NodeId> argument = ownTypeArgument(checker, call);
  if (!argument) return {TypeId::Error, 0};
  const Site site{*argument, Site::For::Argument};
  const NodeId written = checker.tree.child(*argument, 0);
  TypeId session = TypeId::Error;
  if (!checker.tree.isOmittedArgument(*argument)) {
    session = requireChannel(checker.kinding, readWrittenType(checker.kinding, written), written);
  } else if (checker.inference.isProposing()) {
    session = checker.inference.unknownAt(site, Symbol::None, kindTerm(kind::channel));
  } else {
    session = requireChannel(checker.kinding, takeProposal(checker, site, *argument, TypeId::Error), written);
    checker.learnt.types[written] = session;
  }
  if (checker.types.containsError(session)) return {TypeId::Error, 1};
  return {checker.learnt.types[call.head] = checker.types.pair(session, checker.types.dual(session)), 1};
}

void recordChannelStep(Checker& checker, const Call& call, TypeId result) {
  const NodeKind head = checker.tree[call.head].kind;
  if (head != NodeKind::Name && head != NodeKind::Select && head != NodeKind::SendType &&
      head != NodeKind::ReceiveType)
    return;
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
