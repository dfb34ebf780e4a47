// The operations on channels. Each looks at the first step of the channel's protocol.
#pragma once

#include "check/terms/call.h"

namespace parley::check {

// The first step of the protocol, if the action takes it.
std::optional<Step> takeStep(Checker& checker, Span where, const ChannelUse& use);

// `send v c`, `receive c`, `fork e`, `close c` and `wait c`, where the head has been looked up as one of
// those.
std::optional<Operation> checkOperation(Checker& checker, const Call& call);
// `select L`, `select_ L`, `sendType @T` and `receiveType`, with their channel or as functions.
Operation checkKeywordStep(Checker& checker, const Call& call, const Expected* expected);
// `channel @T`
Operation checkChannel(Checker& checker, const Call& call);
// What remains of a channel after the label is selected or received on it.
TypeId takeLabel(Checker& checker, Span where, NodeId label, const ChannelUse& use);

// Adds to Program::channelSteps, if the call takes a channel.
void recordChannelStep(Checker& checker, const Call& call, TypeId result);

}  // namespace parley::check
