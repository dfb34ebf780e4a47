// The operations on channels. Each looks at the first step of the channel's protocol.
#pragma once

#include "check/call.h"

namespace parley::check {

enum class Action : uint8_t { Send, Receive, Select, Match, Close, Wait };

struct ChannelUse {
  Action action;
  Span span;       // of the operation
  NodeId channel;  // None if it is not written there
  TypeId type;
  NodeId written = NodeId::None;  // its type's syntax, for a channel that is no variable
};

// The first step of the protocol if the action takes it; else reports what the channel expects.
std::optional<Step> takeStep(Checker& checker, const ChannelUse& use);

// A sentence on what a channel of this type does next, and how to write that.
std::string adviceOn(Checker& checker, TypeId session, std::string_view channelName);
// `owner` names the choice or variant.
void reportUnknownLabel(Checker& checker, NodeId label, TypeId choiceOrVariant, std::string_view owner);

struct Operation {
  TypeId result;
  size_t arguments;  // how many it took
};

// `send v c`, `receive c`, `fork e`, `close c` and `wait c`, where the head has been looked up as one of
// those.
std::optional<Operation> checkOperation(Checker& checker, const Call& call);
// For `L c` where `select L c` was meant. True if it has reported.
bool reportMissingSelect(Checker& checker, const Call& call);
// The type once the first argument is taken, or of `select L` as a value.
TypeId checkSelect(Checker& checker, const Call& call, const Expected* expected);

}  // namespace parley::check
