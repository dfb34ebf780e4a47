// What to say when an operation is not the one that the protocol has next.
#include <array>

#include "check/channels.h"
#include "check/mismatch.h"
#include "check/protocol_hints.h"
#include "check/wording.h"

namespace parley::check {
namespace {

std::optional<Action> actionOf(const Types& types, TypeId head) {
  switch (types.form(head)) {
    case Form::Message:
      return types.direction(head) == Direction::Out ? Action::Send : Action::Receive;
    case Form::Choice:
      return types.direction(head) == Direction::Out ? Action::Select : Action::Match;
    case Form::Close:
      return Action::Close;
    case Form::Wait:
      return Action::Wait;
    default:
      return std::nullopt;
  }
}

// The actions are listed in dual pairs.
bool areDual(Action a, Action b) { return (static_cast<unsigned>(a) ^ 1U) == static_cast<unsigned>(b); }

std::string_view attemptOf(Action action) {
  constexpr std::array<std::string_view, 6> attempts{
      "sends on", "receives from", "selects on", "waits for a choice on", "closes", "waits for the end of"};
  return attempts.at(static_cast<size_t>(action));
}

// Goes on from "but".
std::string expectationOf(Checker& checker, TypeId head) {
  const std::optional<Action> action = actionOf(checker.types, head);
  if (!action) {
    return head == TypeId::Skip
               ? "its protocol is finished"
               : fmt::format("all that is known of its protocol is {}", quote(checker, head));
  }
  switch (*action) {
    case Action::Send:
      return fmt::format("its next step is to send a value of type {}",
                         quote(checker, checker.types.left(head)));
    case Action::Receive:
      return fmt::format("its next step is to receive a value of type {}",
                         quote(checker, checker.types.left(head)));
    case Action::Select:
      return fmt::format("its next step is to select {}", quoteList(checker, labelsOf(checker, head), "or"));
    case Action::Match:
      return fmt::format("its next step is to let the other end choose {}",
                         quoteList(checker, labelsOf(checker, head), "or"));
    case Action::Close:
      return "its next step is `Close`";
    case Action::Wait:
      break;
  }
  return "its next step is `Wait`";
}

void reportNotAChannel(Checker& checker, const ChannelUse& use) {
  const Span where = use.channel == NodeId::None ? use.span : checker.span(use.channel);
  const std::string subject = use.channel == NodeId::None
                                  ? fmt::format("what comes into {}", quoteSource(checker, where, "this"))
                                  : quoteSource(checker, where, "this");
  Diagnostic& error = checker.error(
      Code::NotAChannel, where,
      fmt::format("A channel is needed here, but {} has the type {}.", subject, quote(checker, use.type)));
  const auto parts = pairParts(checker, use.type);
  if (!parts || !checker.isSession(parts->second)) return;
  error.note(checker.isSession(parts->first)
                 ? "`new` gives both ends of a channel as a pair. Take it apart: `let (here, there) = … in`."
                 : "`receive` gives a pair of the value and the rest of the channel. Take it apart: `let (x, "
                   "c) = … in`.");
}

void reportWrongStep(Checker& checker, const ChannelUse& use, TypeId head) {
  const bool isNamed = localAt(checker, use.channel).has_value();
  const std::string_view name = isNamed ? checker.nameOf(use.channel) : "c";
  Diagnostic& error = checker.error(
      Code::WrongStep, use.span,
      fmt::format("This {} {}, but {}.", attemptOf(use.action),
                  isNamed ? fmt::format("`{}`", name) : "the channel", expectationOf(checker, head)));
  noteWrongProtocol(checker);
  if (!isNamed && head != use.type)
    error.note(fmt::format("What remains of its protocol is {}.", quote(checker, use.type)));
  if (head != TypeId::Skip) {
    error.note(adviceOn(checker, use.type, name));
  } else if (use.action == Action::Close || use.action == Action::Wait) {
    error.note("A channel that is closed says so in its type, which ends in `Close` or `Wait`.");
    checker.lateEndings.push_back(checker.diagnostics.size() - 1);
  }
  const std::optional<Action> wanted = actionOf(checker.types, head);
  if (wanted && areDual(*wanted, use.action)) {
    const size_t fixes = error.fixes.size();
    offerDual(checker, error, use.channel);
    offerDualOfWritten(checker, error, use.written);
    if (error.fixes.size() > fixes)
      error.note("This step would be right at the other end, whose type is the dual.");
  }
  if (const std::optional<LocalId> local = localAt(checker, use.channel); local && error.labels.empty()) {
    error.label(checker.span(checker.program.locals[*local].pattern),
                fmt::format("`{}` has the type {} from here on", name, quote(checker, use.type)));
  }
}

}  // namespace

std::string adviceOn(Checker& checker, TypeId session, std::string_view name) {
  const TypeId head = checker.types.step(session).head;
  const std::optional<Action> action = actionOf(checker.types, head);
  if (!action) return "Give the channel back as the result, or pass it to a function that takes this type.";
  const auto firstLabel = [&] { return checker.text(checker.types.fields(head)[0].label); };
  switch (*action) {
    case Action::Send:
      return fmt::format("{0} is done with `let {1} = send … {1} in`.", quote(checker, head), name);
    case Action::Receive:
      return fmt::format("{0} is done with `let (x, {1}) = receive {1} in`.", quote(checker, head), name);
    case Action::Select:
      return fmt::format("A `+` choice is made with `let {1} = select {0} {1} in`.", firstLabel(), name);
    case Action::Match:
      return fmt::format("A `&` choice is offered with `match {1} with {{ {0} {1} -> … }}`.", firstLabel(),
                         name);
    case Action::Close:
      return fmt::format("`Close` is done with `close {}`.", name);
    case Action::Wait:
      break;
  }
  return fmt::format("`Wait` is done with `wait {}`.", name);
}

std::optional<Step> takeStep(Checker& checker, const ChannelUse& use) {
  if (checker.types.containsError(use.type)) {
    ++checker.doubts;
    return std::nullopt;
  }
  if (!checker.isSession(use.type)) {
    reportNotAChannel(checker, use);
    return std::nullopt;
  }
  const Step step = checker.types.step(use.type);
  if (actionOf(checker.types, step.head) == use.action) return step;
  reportWrongStep(checker, use, step.head);
  return std::nullopt;
}

void reportUnknownLabel(Checker& checker, NodeId label, TypeId choiceOrVariant, std::string_view owner) {
  const std::vector<Symbol> labels = labelsOf(checker, choiceOrVariant);
  Diagnostic& error = checker.error(
      Code::UnknownLabel, checker.span(label),
      fmt::format("`{}` is not among the labels of {}, which {} {}.", checker.nameOf(label), owner,
                  labels.size() == 1 ? "has only" : "are", quoteList(checker, labels, "and")));
  if (!suggest(checker, error, error.span, checker.tree[label].name, labels) && labels.size() == 1) {
    error.fix(fmt::format("Change it to `{}`", checker.text(labels[0])),
              {{error.span, std::string(checker.text(labels[0]))}});
  }
}

}  // namespace parley::check
