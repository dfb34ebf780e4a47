#include "api/replay.h"

#include <algorithm>

#include "api/lookup.h"
#include "source/limits.h"
#include "types/print.h"

namespace parley {
namespace {

constexpr uint32_t longestRemaining = 200;
constexpr uint32_t longestType = 80;
constexpr size_t mostKeptTexts = 10'000;

// The library functions that make a channel whose first end has the type of their session type argument.
bool makesChannel(std::string_view name) {
  return name == "new" || name == "forkWith" || name == "accept" || name == "runServer";
}

// The protocol goes on as a type variable does.
bool isUnknown(const Types& types, Step step) {
  return types.form(types.headOf(step.head)) == Form::Variable;
}

}  // namespace

ProtocolReplay::ProtocolReplay(Analysis& analysis)
    : analysis_(analysis), types_(analysis.checked().types()) {}

void ProtocolReplay::findCreations() {
  const Program& program = analysis_.checked().program();
  const Tree& tree = analysis_.tree();
  const auto isMaker = [&](NodeId name) {
    const Referent callee = recordedReferent(program, name);
    return callee.is == Referent::Is::Global && program.globals[callee.as<GlobalId>()].inLibrary &&
           makesChannel(analysis_.names().text(tree[name].name));
  };
  for (const Instantiation& each : program.instantiations) {
    if (tree[each.callee].kind == NodeKind::SendType) sentAt_.insert(indexOf(each.callee), each.argument);
    if (isMaker(each.callee) && !types_.isMultiplicity(each.argument) &&
        types_.boundKind(each.quantifier).isSession())
      created_.insert(indexOf(each.callee), each.argument);
  }
  for (uint32_t index = 0; index < tree.size(); ++index) {
    const auto parts = tree.children(NodeId{index});
    const NodeKind kind = tree[NodeId{index}].kind;
    if (kind == NodeKind::New && !parts.empty()) created_.insert(index, recordedType(program, parts[0]));
    if (const TypeId ends = recordedType(program, NodeId{index});
        kind == NodeKind::Channel && types_.isPair(ends))
      created_.insert(index, types_.fields(ends).front().type);
    if (kind != NodeKind::Apply || parts.size() < 2 || tree[parts[1]].kind != NodeKind::TypeArgument)
      continue;
    const TypeId argument = recordedType(program, tree.child(parts[1], 0));
    if (tree[parts[0]].kind == NodeKind::SendType) sentAt_.insert(indexOf(parts[0]), argument);
    if (isMaker(parts[0])) created_.insert(indexOf(parts[0]), argument);
  }
  for (const ChannelStep& step : program.channelSteps) usedAt_.insert(indexOf(step.site), step.before);
}

// A type is known as it stands at its `sendType`, so in a polymorphic function it may be a variable.
void ProtocolReplay::identifyType(TraceEvent& event) {
  if (event.kind == EventKind::Send) {
    const TypeId* type = sentAt_.find(indexOf(event.site));
    eventType_ = typesSent_[event.index] = type == nullptr ? TypeId::Error : *type;
  } else {
    const auto sent = typesSent_.extract(event.sent.value_or(event.index));
    eventType_ = sent ? sent.mapped() : TypeId::Error;
  }
  if (eventType_ != TypeId::Error)
    event.value = '@' + print(types_, eventType_, Placement::Atom, longestType);
}

ProtocolReplay::End& ProtocolReplay::endOf(ChannelEnd end) {
  if (end.channel >= channels_.size()) channels_.resize(size_t{end.channel} + 1);
  return channels_[end.channel][end.end];
}

void ProtocolReplay::learn(ChannelEnd end, TypeId protocol) {
  End& own = endOf(end);
  if (own.protocol != TypeId::Error && types_.isClosed(own.protocol)) return;
  if (protocol == TypeId::Error || !types_.kind(protocol).isSession()) return;
  if (!types_.isClosed(protocol) &&
      (types_.dialect() != Dialect::FreeST5 || isUnknown(types_, types_.step(protocol))))
    return;
  own.protocol = protocol;
  End& other = channels_[end.channel][1 - end.end];
  if (!own.hasActed && !other.hasActed && other.protocol == TypeId::Error)
    other.protocol = types_.dual(protocol);
}

std::optional<TypeId> ProtocolReplay::after(const TraceEvent& event, Step step) {
  const bool isOut = event.kind == EventKind::Send || event.kind == EventKind::Select;
  if (types_.form(step.head) == Form::Shared) step = {types_.left(step.head), step.head};
  const Form form = types_.form(step.head);
  if (isUnknown(types_, step)) return TypeId::Error;
  switch (event.kind) {
    case EventKind::Close:
    case EventKind::Wait:
      if (form != (event.kind == EventKind::Close ? Form::Close : Form::Wait)) return std::nullopt;
      return TypeId::Skip;
    case EventKind::Send:
    case EventKind::Receive:
      if (form != (event.isType ? Form::TypeMessage : Form::Message) ||
          (types_.direction(step.head) == Direction::Out) != isOut)
        return std::nullopt;
      if (event.isType) {
        if (eventType_ == TypeId::Error) return TypeId::Error;
        return types_.sequence(types_.instantiate(step.head, eventType_), step.rest);
      }
      if (event.passes.size() == 1) learn(event.passes.front(), types_.left(step.head));
      return step.rest;
    default:
      if (form != Form::Choice || (types_.direction(step.head) == Direction::Out) != isOut)
        return std::nullopt;
      for (const Field& branch : types_.fields(step.head)) {
        if (analysis_.names().text(branch.label) == event.value)
          return types_.sequence(branch.type, step.rest);
      }
      // A label that the trace has shortened cannot be followed.
      if (event.value && event.value->ends_with("…")) return TypeId::Error;
      return std::nullopt;
  }
}

bool ProtocolReplay::follow(const TraceEvent& event) {
  const ChannelEnd end = *event.channel;
  if (event.kind == EventKind::New) {
    if (const TypeId* protocol = created_.find(indexOf(event.site))) learn(end, *protocol);
    return true;
  }
  if (const TypeId* protocol = usedAt_.find(indexOf(event.site)); protocol != nullptr && !event.inLibrary) {
    learn(end, *protocol);
  }
  endOf(end).hasActed = true;
  if (endOf(end).protocol == TypeId::Error) return true;
  const std::optional<TypeId> rest = after(event, types_.step(endOf(end).protocol));
  endOf(end).protocol = rest.value_or(TypeId::Error);
  return rest.has_value();
}

bool ProtocolReplay::hasUnfinishedEnd() const {
  const auto isUnfinished = [&](const End& end) {
    if (end.protocol == TypeId::Error) return false;
    const Form first = types_.form(types_.step(end.protocol).head);
    return types_.kind(end.protocol).isLinear() &&
           (first == Form::Message || first == Form::Choice || first == Form::TypeMessage ||
            first == Form::Close || first == Form::Wait);
  };
  return std::any_of(channels_.begin(), channels_.end(),
                     [&](const auto& ends) { return isUnfinished(ends[0]) || isUnfinished(ends[1]); });
}

bool ProtocolReplay::annotate(TraceEvent& event) {
  if (!event.channel) return true;
  if (!std::exchange(isPrepared_, true)) findCreations();
  try {
    if (event.isType) identifyType(event);
    if (!follow(event)) return false;
  } catch (const TooComplex&) {
    endOf(*event.channel).protocol = TypeId::Error;
  }
  const TypeId protocol = endOf(*event.channel).protocol;
  if (protocol == TypeId::Error) return true;
  if (texts_.size() >= mostKeptTexts) texts_.clear();
  const auto [entry, isNew] = texts_.try_emplace(protocol);
  if (isNew) entry->second = print(types_, protocol, Placement::Alone, longestRemaining);
  event.remaining = entry->second;
  return true;
}

}  // namespace parley
