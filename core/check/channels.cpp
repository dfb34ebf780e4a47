#include "check/channels.h"

#include <algorithm>

#include "check/kinding.h"
#include "check/mismatch.h"
#include "check/wording.h"

namespace parley::check {
namespace {

std::optional<Step> stepOn(Checker& checker, const Call& call, Argument& channel, Action action) {
  return takeStep(checker, {action, call.span, channel.node, synthesise(checker, channel)});
}

bool isWrittenBackwards(Checker& checker, const Call& call) {
  if (call.arguments[1].node == NodeId::None || call.piped ||
      checker.isSession(synthesise(checker, call.arguments[1]))) {
    return false;
  }
  const std::optional<LocalId> first = localAt(checker, call.arguments[0].node);
  return first && checker.isSession(checker.program.locals[*first].type) &&
         call.arguments[1].type != TypeId::Error;
}

TypeId checkSend(Checker& checker, const Call& call) {
  Argument& value = call.arguments[0];
  Argument& channel = call.arguments[1];
  // The channel comes first where it can, so that its payload type can flow into the value.
  const NodeKind valueKind = checker.tree[value.node].kind;
  if (valueKind == NodeKind::Name) synthesise(checker, value);
  if (isWrittenBackwards(checker, call)) {
    checker.error(Code::NotAChannel, channel.span, "`send` takes the value first and the channel second.")
        .fix("Swap them", swapEdits(checker, value.span, channel.span));
    return TypeId::Error;
  }
  const std::optional<Step> step = stepOn(checker, call, channel, Action::Send);
  if (!step) {
    skipArguments(checker, call.arguments.first(1));
    return TypeId::Error;
  }
  const size_t before = checker.diagnostics.size();
  checkArgument(checker, call, value, checker.types.left(step->head));
  if (checker.diagnostics.size() == before + 1 && checker.diagnostics.back().span == value.span) {
    checker.diagnostics.back().labels = {
        {channel.node == NodeId::None ? checker.span(call.head) : channel.span,
         fmt::format("the protocol goes on with {}", quote(checker, step->head))}};
  }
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
  const std::optional<TypeId> thunk = exposeAs(checker, result, Form::Function);
  if (checker.rules.forkTakesThunk && !checker.types.containsError(result)) {
    if (!thunk || !checker.equivalence.equivalent(checker.types.left(*thunk), TypeId::Unit)) {
      const TypeId wanted = thunk ? checker.types.right(*thunk) : result;
      checkArgument(checker, call, body, checker.types.function(TypeId::Unit, Multiplicity::Linear, wanted));
      checker.diagnostics.back().note(
          "In FreeST 3, `fork` takes a function of `()`, which the new process calls.");
      return TypeId::Unit;
    }
    result = checker.types.right(*thunk);
  }
  if (hasKind(checker, result, kind::unrestricted,
              {body.span, "a new process drops a value of that type here"})) {
    return TypeId::Unit;
  }
  Diagnostic& error = checker.error(
      Code::DiscardedLinear, body.span,
      fmt::format("The new process would end with a value of the linear type {}, which nobody could use.",
                  quote(checker, result)));
  if (checker.isSession(result)) error.note(adviceOn(checker, result, "c"));
  if (const std::optional<TypeId> function = exposeAs(checker, result, Form::Function)) {
    error.note(awaitedArgument(checker, *function));
  }
  return TypeId::Unit;
}

std::optional<TypeId> selectOn(Checker& checker, const Call& call, const ChannelUse& use) {
  const NodeId label = checker.tree.child(call.head, 0);
  if (checker.tree[label].name == Symbol::None) {
    ++checker.doubts;
    return std::nullopt;
  }
  const std::optional<Step> step = takeStep(checker, use);
  if (!step) return std::nullopt;
  const std::optional<TypeId> branch = fieldType(checker, step->head, checker.tree[label].name);
  if (!branch) {
    reportUnknownLabel(checker, label, step->head,
                       quoteSource(checker, checker.span(use.channel), "this channel"));
    return std::nullopt;
  }
  return checker.types.sequence(*branch, step->rest);
}

}  // namespace

std::optional<Operation> checkOperation(Checker& checker, const Call& call) {
  const std::optional<GlobalId> global = globalAt(checker, call.head);
  const Special special = global ? checker.globals[*global].special : Special::None;
  const size_t needed = special == Special::Send ? 2 : 1;
  if (special == Special::Send && call.arguments.size() == 1 && !isTypeArgument(checker, call.arguments[0])) {
    checker
        .error(Code::MissingArgument, call.span,
               "`send` needs a value and a channel, but has only one of them.")
        .note(fmt::format("Write `send 5 c`. To leave the channel for later, give the types: `send {} 5 {}`.",
                          typeArgumentText(checker, TypeId::Int), typeArgumentText(checker, TypeId::Skip)));
    return Operation{TypeId::Error, 0};
  }
  if (special == Special::None || call.arguments.size() < needed ||
      isTypeArgument(checker, call.arguments[0]) || isTypeArgument(checker, call.arguments[needed - 1])) {
    return std::nullopt;
  }
  switch (special) {
    case Special::Send:
      return Operation{checkSend(checker, call), needed};
    case Special::Receive:
      return Operation{checkReceive(checker, call), needed};
    case Special::Fork:
      return Operation{checkFork(checker, call), needed};
    case Special::Close:
    case Special::Wait:
      stepOn(checker, call, call.arguments[0], special == Special::Close ? Action::Close : Action::Wait);
      return Operation{TypeId::Unit, needed};
    default:
      return std::nullopt;
  }
}

bool reportMissingSelect(Checker& checker, const Call& call) {
  if (call.arguments.size() != 1 || checker.tree[call.arguments[0].node].kind != NodeKind::Name) return false;
  const Symbol label = checker.tree[call.head].name;
  const std::optional<LocalId> channel =
      checker.context.visible.find(checker.tree[call.arguments[0].node].name);
  if (!channel || !checker.isSession(checker.program.locals[*channel].type)) return false;
  const TypeId head = checker.types.step(checker.program.locals[*channel].type).head;
  if (checker.types.form(head) != Form::Choice || checker.types.direction(head) != Direction::Out ||
      !fieldType(checker, head, label)) {
    return false;
  }
  if (const std::optional<ConstructorId> constructor = checker.constructors.find(label, checker.inLibrary)) {
    const std::vector<TypeId>& fields = checker.program.constructors[*constructor].fields;
    if (!fields.empty() && checker.isSession(fields[0])) return false;
  }
  const Span where = checker.span(call.head);
  checker
      .error(Code::UnknownConstructor, where,
             fmt::format("`{}` is a label of this channel, and a label is chosen with `select`.",
                         checker.text(label)))
      .fix("Insert `select`", {{where.start(), "select "}});
  return true;
}

// TA-Sel
TypeId checkSelect(Checker& checker, const Call& call, const Expected* expected) {
  if (!call.arguments.empty() && !isTypeArgument(checker, call.arguments[0])) {
    Argument& channel = call.arguments[0];
    return selectOn(checker, call, {Action::Select, call.span, channel.node, synthesise(checker, channel)})
        .value_or(TypeId::Error);
  }
  if (const std::optional<TypeId> function = expectedAs(checker, expected, Form::Function);
      function && call.arguments.empty()) {
    const TypeId channel = checker.types.left(*function);
    const std::optional<TypeId> rest =
        selectOn(checker, call, {Action::Select, call.span, NodeId::None, channel});
    checker.program.channelSteps.push_back({call.head, call.span, channel, rest.value_or(TypeId::Error)});
    return rest ? checker.types.function(channel, checker.types.multiplicity(*function), *rest)
                : TypeId::Error;
  }
  const std::string_view label = checker.nameOf(checker.tree.child(call.head, 0));
  if (label.empty() || (expected != nullptr && expected->type == TypeId::Error)) {
    ++checker.doubts;
  } else {
    checker
        .error(Code::NeedsAnnotation, call.span,
               fmt::format("`select {}` needs a channel to choose on.", label))
        .note(fmt::format(
            "Write `select {0} c`. To use it as a function, state its type: `(select {0} : T -> U)`.",
            label));
  }
  return TypeId::Error;
}

}  // namespace parley::check
