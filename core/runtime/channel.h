#pragma once

#include <utility>

#include "runtime/process.h"

namespace parley::runtime {

// Queues are rings in which the last entry points to the first, so one pointer reaches both.
struct Message : Object {
  Value value;
  union {
    Value next;
    Message* nextIdle;
  };

  static constexpr uint32_t words = 3;
};

// The messages on their way to one end.
struct Queue {
  Value last{};
  uint32_t count = 0;
  // The last of the processes that wait here: receivers if the queue is empty, or else senders.
  Slot waiter = Slot::None;
  // A sender that finds this many messages must stop. It is 0 on a synchronous channel.
  uint32_t capacity = 0;
  // Not 0 on the console's and files' channels: for the queue that the device reads, its number.
  uint32_t device : 31 = 0;
  // More than one process may hold the end that reads this queue. Only a search finds that out.
  uint32_t isShared : 1 = 0;

  bool hasReceiver() const { return count == 0 && waiter != Slot::None; }

  // Each sender on a synchronous channel goes on when its message is taken; throttled ones when all are.
  bool wakesSenderOnPop() const { return waiter != Slot::None && count > 0 && (count == 1 || capacity == 0); }

  void push(Message* message, Value value) {
    const Value self = Value::pointer(message);
    message->header = Object::headerOf(Object::layout(ObjectKind::Message, 2), 0);
    message->value = value;
    message->next = count++ == 0 ? self : std::exchange(last.as<Message>()->next, self);
    last = self;
  }

  Message* pop() {
    Value& link = last.as<Message>()->next;
    auto* first = link.as<Message>();
    link = first->next;
    if (--count == 0) last = {};
    return first;
  }
};

struct Channel : Object {
  Queue queues[2];

  static constexpr uint32_t words = 7;
  // In Queue::device, for a queue of the library's that no device reads.
  static constexpr uint32_t noDevice = INT32_MAX;

  Value end(uint32_t side) const {
    return Value::pointer(this, side == 0 ? Value::Tag::FirstEnd : Value::Tag::SecondEnd);
  }
  bool belongsToLibrary() const { return queues[0].device != 0; }
};
static_assert(sizeof(Channel) == Channel::words * sizeof(Value));

inline Queue& incoming(Value end) { return end.as<Channel>()->queues[end.side()]; }
inline Queue& outgoing(Value end) { return end.as<Channel>()->queues[end.side() ^ 1U]; }

// Send, Select, Close, Receive, Match and Wait.
inline constexpr uint32_t channelOpLength = lengthOf<Op::Send>;

}  // namespace parley::runtime
