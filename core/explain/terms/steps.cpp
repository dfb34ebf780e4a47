// What to say when an operation is not the one that the protocol has next.
#include "explain/terms/steps.h"

#include <array>

#include "explain/patterns/slips.h"
#include "explain/terms/protocol_hints.h"
#include "explain/wording.h"

namespace parley::explain {
namespace {

bool isShared(Action action) { return action >= Action::SendShared; }

std::string_view attemptOf(Action action) {
  constexpr std::array<std::string_view, 12> attempts{
      "sends on", "receives from",        "selects on",      "waits for a choice on",
      "closes",   "waits for the end of", "sends a type on", "receives a type from",
      "sends on", "receives from",        "selects on",      "waits for a choice on"};
  return attempts.at(static_cast<size_t>(action));
}

// Goes on from "but".
std::string expectationOf(Explainer& explainer, TypeId head) {
  const std::optional<Action> action = actionOf(explainer, head);
  if (!action) {
    return head == TypeId::Skip
               ? "its protocol is finished"
               : fmt::format("all that is known of its protocol is {}", quote(explainer, head));
  }
  switch (*action) {
    case Action::Send:
      return fmt::format("its next step is to send a value of type {}",
                         quote(explainer, explainer.types.left(head)));
    case Action::Receive:
      return fmt::format("its next step is to receive a value of type {}",
                         quote(explainer, explainer.types.left(head)));
    case Action::Select:
      return fmt::format("its next step is to select {}",
                         quoteList(explainer, labelsOf(explainer, head), "or"));
    case Action::Match:
      return fmt::format("its next step is to let the other end choose {}",
                         quoteList(explainer, labelsOf(explainer, head), "or"));
    case Action::Close:
      return "its next step is `Close`";
    case Action::SendType:
      return "its next step is to send a type";
    case Action::ReceiveType:
      return "its next step is to receive a type";
    case Action::SendShared:
    case Action::ReceiveShared:
    case Action::SelectShared:
    case Action::MatchShared:
      return fmt::format("it is the shared channel {}", quote(explainer, head));
    case Action::Wait:
      break;
  }
  return "its next step is `Wait`";
}

void reportNotAChannel(Explainer& explainer, const ChannelUse& use) {
  const bool isPattern = explainer.tree[use.site].kind >= NodeKind::VariablePattern;
  const Span where = use.channel == NodeId::None ? explainer.at->span : explainer.span(use.channel);
  const std::string subject = use.channel == NodeId::None
                                  ? fmt::format("what comes into {}", quoteSource(explainer, where, "this"))
                                  : quoteSource(explainer, where, "this");
  Diagnostic& error =
      explainer.error(Code::NotAChannel, where,
                      isPattern ? fmt::format("This pattern is for a channel, but the value has the type {}.",
                                              quote(explainer, use.type))
                                : fmt::format("A channel is needed here, but {} has the type {}.", subject,
                                              quote(explainer, use.type)));
  const auto parts = pairParts(explainer, use.type);
  if (!parts || !explainer.isSession(parts->second)) return;
  error.note(
      explainer.isSession(parts->first)
          ? fmt::format(
                "`{}` gives both ends of a channel as a pair. Take it apart: `let (here, there) = … in`.",
                isFreeST5(explainer) ? "channel" : "new")
          : "`receive` gives a pair of the value and the rest of the channel. Take it apart: `let (x, "
            "c) = … in`.");
}

void reportWrongStep(Explainer& explainer, const ChannelUse& use, TypeId head, Span where) {
  const bool isNamed = localAt(explainer, use.channel).has_value();
  const bool isPattern = explainer.tree[use.site].kind >= NodeKind::VariablePattern;
  const std::string_view name = isNamed ? explainer.nameOf(use.channel) : "c";
  const std::string channel = isNamed ? fmt::format("`{}`", name) : "the channel";
  Diagnostic& error = explainer.error(
      Code::WrongStep, where,
      isShared(use.action) && explainer.types.form(head) != Form::Shared
          ? fmt::format("This {} is for shared channels, but {} is linear: {}.",
                        isPattern ? "pattern" : "operation", channel, expectationOf(explainer, head))
          : fmt::format("This {} {}, but {}.", attemptOf(use.action), channel,
                        expectationOf(explainer, head)));
  explainer.findings.all.back().use = use;
  // A step that the pattern skips would have bound a name.
  if (isPattern) {
    NodeId row = use.site;
    while (explainer.tree[row].kind >= NodeKind::VariablePattern) row = explainer.origins.parent(row);
    if (isFreeST5(explainer)) explainer.symptoms.noteBrokenPattern(explainer.span(row));
  }
  explainer.symptoms.noteWrongProtocol(explainer.current());
  if (const NodeId before = explainer.origins.stageBefore(use.site); before != NodeId::None) {
    error.label(explainer.span(before), fmt::format("this leaves {}", quote(explainer, use.type)));
  } else if (!isNamed && head != use.type) {
    error.note(fmt::format("What remains of its protocol is {}.", quote(explainer, use.type)));
  }
  if (explainer.types.form(head) == Form::Shared &&
      (use.action == Action::Close || use.action == Action::Wait)) {
    error.note("A shared channel is never closed or waited for. It is simply dropped.");
  } else if (head != TypeId::Skip) {
    error.note(adviceOn(explainer, use.type, name));
  } else if (use.action == Action::Close || use.action == Action::Wait) {
    error.note("A channel that is closed says so in its type, which ends in `Close` or `Wait`.");
  }
  const std::optional<Action> wanted = actionOf(explainer, head);
  if (wanted && areDual(*wanted, use.action)) {
    const size_t fixes = error.fixes.size();
    const bool isArm = explainer.origins.parentKind(use.site) == NodeKind::Arm && isPattern;
    offerDual(explainer, error, isArm ? explainer.origins.valueOf(use.site) : use.channel);
    if (isPattern) offerDualOfWritten(explainer, error, explainer.origins.writtenTypeOf(use.site));
    if (error.fixes.size() > fixes)
      error.note("This step would be right at the other end, whose type is the dual.");
  }
  if (const std::optional<LocalId> local = localAt(explainer, use.channel); local && error.labels.empty()) {
    error.label(explainer.span(explainer.program.locals[*local].pattern),
                fmt::format("`{}` has the type {} from here on", name, quote(explainer, use.type)));
  }
}

// `send c 5`
bool reportBackwardsSend(Explainer& explainer, const ChannelUse& use) {
  const NodeId call = explainer.origins.callOf(use.site);
  if (use.action != Action::Send || explainer.origins.parent(use.channel) != call ||
      explainer.origins.flowingInto(use.site) != NodeId::None) {
    return false;
  }
  const NodeId value = explainer.tree.child(call, 1);
  if (!localAt(explainer, value) || !explainer.isSession(explainer.program.types[value])) return false;
  const Span channel = explainer.span(use.channel);
  explainer.error(Code::NotAChannel, channel, "`send` takes the value first and the channel second.")
      .fix("Swap them", swapEdits(explainer, explainer.span(value), channel));
  return true;
}

// Whether the channel's type is wrong by a mistake that has had its error.
bool isKnownToBeWrong(Explainer& explainer, const ChannelUse& use) {
  explainer.doubt();
  if (explainer.tree[use.site].kind >= NodeKind::VariablePattern)
    return !isNewPatternMistake(explainer, use.site);
  return explainer.symptoms.isSpoiled(use.channel == NodeId::None ? explainer.origins.flowingInto(use.site)
                                                                  : use.channel);
}

void offerKeywords(const Explainer& explainer, Diagnostic& error, NodeId node, std::string_view opening,
                   std::string_view closing) {
  const std::span<const NodeId> parts = explainer.tree.children(node);
  if (parts.size() < 2) return;
  const Span value = explainer.span(parts[0]);
  const size_t brace = explainer.sources.text({value.end, explainer.span(parts[1]).begin}).find('{');
  if (brace == std::string_view::npos) return;
  error.fix(fmt::format("Write `{} … {}`", opening, closing),
            {{{headOfCase(explainer, node).begin, value.begin}, fmt::format("{} ", opening)},
             {{value.end, value.end + static_cast<uint32_t>(brace)}, fmt::format(" {} ", closing)}});
}

}  // namespace

std::string adviceOn(Explainer& explainer, TypeId session, std::string_view name) {
  const TypeId head = explainer.types.step(session).head;
  const std::optional<Action> action = actionOf(explainer, head);
  if (!action) return "Give the channel back as the result, or pass it to a function that takes this type.";
  const auto firstLabel = [&] { return explainer.text(explainer.types.fields(head)[0].label); };
  switch (*action) {
    case Action::Send:
      return fmt::format("{0} is done with `let {1} = send … {1} in`.", quote(explainer, head), name);
    case Action::Receive:
      return fmt::format("{0} is done with `let (x, {1}) = receive {1} in`.", quote(explainer, head), name);
    case Action::Select:
      return fmt::format("A `+` choice is made with `let {1} = select {0} {1} in`.", firstLabel(), name);
    case Action::Match:
      if (isFreeST5(explainer)) {
        return fmt::format(
            "A `&` choice is offered with a pattern for each label, as in `case {1} of &{0} {1} -> …`.",
            firstLabel(), name);
      }
      return fmt::format("A `&` choice is offered with `match {1} with {{ {0} {1} -> … }}`.", firstLabel(),
                         name);
    case Action::Close:
      return fmt::format("`Close` is done with `close {}`.", name);
    case Action::SendType:
      return fmt::format("`!type` is done with `let {0} = sendType @… {0} in`.", name);
    case Action::ReceiveType:
      return fmt::format("`?type` is done with `let (@a, {0}) = receiveType {0} in`.", name);
    case Action::SendShared:
      return fmt::format("A shared channel is sent on with `send_ … {}`.", name);
    case Action::ReceiveShared:
      return fmt::format("A shared channel is received from with `receive_ {}`, or the pattern `*?x`.", name);
    case Action::SelectShared:
      return fmt::format("A shared choice is made with `select_ … {}`.", name);
    case Action::MatchShared:
      return "A shared choice is offered with patterns that start with `*&`.";
    case Action::Wait:
      break;
  }
  return fmt::format("`Wait` is done with `wait {}`.", name);
}

bool reportOtherStep(Explainer& explainer, NodeId channel, TypeId actual, const Expected& expected) {
  const std::string_view name = explainer.nameOf(expected.source);
  const std::optional<GlobalId> callee = globalAt(explainer, expected.source);
  if (!isFreeST5(explainer) || !callee || !explainer.program.globals[*callee].inLibrary ||
      (!name.starts_with("send") && !name.starts_with("receive")) || !explainer.isSession(actual) ||
      !explainer.isSession(expected.type) ||
      (channel != NodeId::None && channel != explainer.origins.lastArgumentOf(expected.source))) {
    return false;
  }
  const TypeId head = explainer.types.step(actual).head;
  const std::optional<Action> action = actionOf(explainer, explainer.types.step(expected.type).head);
  if (!action || action == actionOf(explainer, head)) return false;
  reportWrongStep(explainer, {*action, expected.source, channel, actual}, head,
                  explainer.span(explainer.origins.callOf(expected.source)));
  explainer.symptoms.settle(expected.source);
  return true;
}

bool reportUnfitChannel(Explainer& explainer, NodeId function) {
  const std::string_view name = explainer.nameOf(function);
  if (!name.starts_with("receive")) return false;
  const TypeId message = explainer.types.message(Direction::In, TypeId::Unit);
  const TypeId wanted = name == "receive_" ? explainer.types.shared(message) : message;
  for (const ChannelStep& step : explainer.program.channelSteps) {
    if (step.site != function) continue;
    const bool isPiped = explainer.origins.flowingInto(function) != NodeId::None;
    return reportOtherStep(explainer, isPiped ? NodeId::None : explainer.origins.lastArgumentOf(function),
                           step.before, {wanted, Expected::By::Function, function});
  }
  return false;
}

bool reportMissingSelect(Explainer& explainer, NodeId label) {
  const NodeId call = explainer.origins.callOf(label);
  const NodeId piped = explainer.origins.flowingInto(label);
  const uint32_t written = call == label ? 0 : explainer.tree[call].childCount - 1;
  if (written + (piped == NodeId::None ? 0 : 1) != 1 ||
      (written == 0 && explainer.origins.placeOf(call) != 1))
    return false;
  const std::optional<LocalId> channel = localAt(explainer, written == 1 ? explainer.lastChild(call) : piped);
  if (!channel || !explainer.isSession(explainer.program.locals[*channel].type)) return false;
  const TypeId head = explainer.types.step(explainer.program.locals[*channel].type).head;
  if (actionOf(explainer, head) != Action::Select || !fieldType(explainer, head, explainer.tree[label].name))
    return false;
  if (const std::optional<ConstructorId> constructor =
          explainer.find(explainer.topLevel.constructors, label)) {
    const std::vector<TypeId>& fields = explainer.program.constructors[*constructor].fields;
    if (!fields.empty() && explainer.isSession(fields[0])) return false;
  }
  const Span where = explainer.span(label);
  explainer
      .error(Code::UnknownConstructor, where,
             fmt::format("`{}` is a label of this channel, and a label is chosen with `select`.",
                         explainer.nameOf(label)))
      .fix("Insert `select`", {{where.start(), "select "}});
  explainer.symptoms.settle(label);
  return true;
}

void explain(Explainer& explainer, const fault::NotAChannel& wrong) {
  if (!isKnownToBeWrong(explainer, wrong.use) && !reportBackwardsSend(explainer, wrong.use))
    reportNotAChannel(explainer, wrong.use);
}

void explain(Explainer& explainer, const fault::WrongStep& wrong) {
  if (!isKnownToBeWrong(explainer, wrong.use))
    reportWrongStep(explainer, wrong.use, explainer.types.step(wrong.use.type).head, explainer.at->span);
}

void explain(Explainer& explainer, const fault::UnknownLabel& unknown) {
  const NodeId label = unknown.label;
  const NodeId around = explainer.origins.parent(label);
  explainer.doubt();
  if (explainer.tree[around].kind >= NodeKind::VariablePattern
          ? !isNewPatternMistake(explainer, around)
          : explainer.symptoms.isSpoiled(unknown.channel)) {
    return;
  }
  std::vector<NodeId> alike{label};
  for (const Fault& fault : explainer.faults) {
    const auto* other = fault.as<fault::UnknownLabel>();
    if (other == nullptr || other == &unknown || other->owner != unknown.owner ||
        explainer.nameOf(other->label) != explainer.nameOf(label))
      continue;
    if (&fault < explainer.at && !explainer.findings.all.empty()) return;
    if (explainer.mainFile.touches(fault.span.begin)) alike.push_back(other->label);
  }
  const std::string owner = explainer.types.form(unknown.owner) == Form::Choice
                                ? quoteSource(explainer, explainer.span(unknown.channel), "this channel")
                            : unknown.asWritten == TypeId::Error ? "this variant"
                                                                 : quote(explainer, unknown.asWritten);
  const std::vector<Symbol> labels = labelsOf(explainer, unknown.owner);
  Diagnostic& error = explainer.error(
      Code::UnknownLabel, explainer.span(label),
      fmt::format("`{}` is not among the labels of {}, which {} {}.", explainer.nameOf(label), owner,
                  labels.size() == 1 ? "has only" : "are", quoteList(explainer, labels, "and")));
  if (!suggest(explainer, error, error.span, explainer.tree[label].name, labels) && labels.size() == 1) {
    error.fix(fmt::format("Change it to `{}`", explainer.text(labels[0])),
              {{error.span, std::string(explainer.text(labels[0]))}});
  }
  for (Fix& fix : error.fixes) fix.edits = respell(explainer, alike, std::string(fix.edits[0].text));
  constexpr size_t mostLabels = 4;
  for (size_t i = 1; i < std::min(alike.size(), mostLabels); ++i)
    error.label(explainer.span(alike[i]), "likewise here");
}

void explain(Explainer& explainer, const fault::SendAlone& /*alone*/) {
  explainer
      .error(Code::MissingArgument, explainer.at->span,
             "`send` needs a value and a channel, but has only one of them.")
      .note(fmt::format("Write `send 5 c`. To leave the channel for later, give the types: `send {} 5 {}`.",
                        typeArgumentText(explainer, TypeId::Int), typeArgumentText(explainer, TypeId::Skip)));
}

void explain(Explainer& explainer, const fault::SelectAlone& alone) {
  if (explainer.tree[alone.select].kind != NodeKind::Select) {
    explainer.error(Code::NeedsAnnotation, explainer.at->span,
                    fmt::format("{} needs a channel.", quoteSource(explainer, explainer.at->span, "This")));
    return;
  }
  const std::string_view label = explainer.nameOf(explainer.tree.child(alone.select, 0));
  explainer
      .error(Code::NeedsAnnotation, explainer.at->span,
             fmt::format("`select {}` needs a channel to choose on.", label))
      .note(fmt::format(
          "Write `select {0} c`. To use it as a function, state its type: `(select {0} : T -> U)`.", label));
}

void explain(Explainer& explainer, const fault::ForkDrops& drops) {
  const TypeId result = drops.type;
  Diagnostic& error = explainer.error(
      Code::DiscardedLinear, explainer.at->span,
      fmt::format("The new process would end with a value of the linear type {}, which nobody could use.",
                  quote(explainer, result)));
  if (explainer.isSession(result)) error.note(adviceOn(explainer, result, "c"));
  if (const std::optional<TypeId> function = exposeAs(explainer, result, Form::Function)) {
    error.note(awaitedArgument(explainer, *function));
  }
}

void explain(Explainer& explainer, const fault::MatchOnData& wrong) {
  Diagnostic& error = explainer.error(
      Code::NotAChannel, explainer.at->span,
      fmt::format("`match` is for channels, but this has the type {}. Data is taken apart with `case`.",
                  quote(explainer, wrong.type)));
  offerKeywords(explainer, error, wrong.node, "case", "of");
}

void explain(Explainer& explainer, const fault::CaseOnChannel& wrong) {
  Diagnostic& error = explainer.error(Code::PatternMismatch, explainer.at->span,
                                      "`case` is for data. A choice on a channel is offered with `match`.");
  offerKeywords(explainer, error, wrong.node, "match", "with");
}

}  // namespace parley::explain
