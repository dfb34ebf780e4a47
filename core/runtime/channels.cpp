// Channel operations in full: traced, seeded, synchronous, throttled, or addressed to a device.
#include "runtime/machine.h"

namespace parley::runtime {

namespace {

// How long, for each message in a full queue, its receiver has to take one.
constexpr uint64_t patiencePerMessage = 64;
}  // namespace

// There must be room in the heap.
Channel* Machine::makeChannel(uint32_t number) {
  const Queue empty{.capacity = options_.channels == ChannelMode::Sync ? 0 : firstCapacity};
  const Value header = Object::headerOf(Object::layout(ObjectKind::Channel, Channel::words - 1), number);
  return new (heap_.take(Channel::words)) Channel{{header}, {empty, empty}};
}

// R-New
void Machine::open() {
  Process& process = current();
  const Channel* channel = makeChannel(++channelCount_);
  for (uint32_t side = 0; side < 2; ++side) {
    process.registers()[executable_.code[process.address + 1 + side]] = channel->end(side);
  }
  if (admitsEvent()) {
    const Whereabouts place = whereaboutsOf(process, process.address + 1);
    tracer_.record(EventKind::New, process.number, place, {channelCount_, 0}, {});
  }
  process.address += lengthOf<Op::New>;
}

// R-Com and R-Ch, the sender's half. There must be room for a message.
void Machine::send() {
  Process& process = current();
  const Word* instruction = &executable_.code[process.address];
  const auto end = [&] { return process.registers()[instruction[1]]; };
  const auto message = [&] {
    return static_cast<Op>(instruction[0]) == Op::Send ? process.registers()[instruction[2]]
                                                       : Value::atom(static_cast<ShapeId>(instruction[2]));
  };
  if (const uint32_t device = outgoing(end()).device; device != 0) {
    if (!tellDevice(device, message())) {
      ++fuel_;  // the step will be taken again when there is input
      return;
    }
    process.address += channelOpLength;
    return traceStep(process, end(), message());
  }

  Queue& queue = outgoing(end());
  const bool full = !queue.hasReceiver() && queue.count >= queue.capacity;
  process.address += channelOpLength;
  traceStep(process, end(), message());
  post(queue, message());
  if (scheduler_.isSeeded()) scheduler_.rankAgain(process);
  if (!full) return afterChannelStep();
  const bool first = queue.waiter == Slot::None;
  block(queue, end());
  if (options_.channels == ChannelMode::Sync) return;
  process.state = ProcessState::Throttled;
  if (first) throttle(queue);
}

void Machine::post(Queue& queue, Value message) {
  if (!queue.hasReceiver()) return queue.push(heap_.takeMessage(), message);
  const Process& receiver = handOver(queue, message);
  traceStep(receiver, receiver.waitsOn, message);
}

// R-Com and R-Ch, the receiver's half.
void Machine::receive() {
  Process& process = current();
  const Word* instruction = &executable_.code[process.address];
  Value& message = process.registers()[instruction[1]];
  const Value end = process.registers()[instruction[2]];
  Queue& queue = incoming(end);
  process.address += channelOpLength;
  if (scheduler_.isSeeded()) scheduler_.rankAgain(process);
  if (queue.count == 0) {
    message = {};
    return block(queue, end);
  }
  message = heap_.openMessage(queue.pop());
  traceStep(process, end, message);
  if (queue.waiter != Slot::None) {
    if (options_.channels == ChannelMode::Sync) {
      wakeFirst(queue);
    } else if (queue.count == 0) {
      releaseSenders(queue);
    }
  }
  afterChannelStep();
}

void Machine::afterChannelStep() {
  if (scheduler_.isSeeded()) yield();
}

// A buffered send never blocks for good, but a sender that is far ahead waits for its receiver to catch up,
// which keeps the queue short. If the receiver takes nothing for a while, or nobody else can run, the queue
// may grow to twice the size.
void Machine::throttle(Queue& queue) {
  throttled_[processes_[queue.waiter].next] = {queue.count, stepsSoFar() + queue.count * patiencePerMessage};
}

void Machine::releaseSenders(Queue& queue) {
  throttled_.erase(processes_[queue.waiter].next);
  while (queue.waiter != Slot::None) wakeFirst(queue);
}

void Machine::reviewThrottled(bool idle) {
  for (auto entry = throttled_.begin(); entry != throttled_.end();) {
    const auto [slot, last] = *entry++;
    if (!idle && last.reviewAt > stepsSoFar()) continue;
    Queue& queue = outgoing(processes_[slot].waitsOn);
    if (!idle && queue.count < last.count) {
      throttle(queue);
      continue;
    }
    queue.capacity = std::max(queue.capacity, 2 * queue.count);
    releaseSenders(queue);
  }
}

EventKind Machine::lastOperation(const Process& process) const {
  constexpr EventKind kinds[] = {EventKind::Send,    EventKind::Select, EventKind::Close,
                                 EventKind::Receive, EventKind::Match,  EventKind::Wait};
  return kinds[executable_.code[process.address - channelOpLength] - static_cast<Word>(Op::Send)];
}

// The library's channels get a number only if one is asked for, so that the program's have no gaps.
ChannelEnd Machine::identify(Value end) {
  Object* channel = end.as();
  if (channel->info() == 0) channel->header = Object::headerOf(channel->header.payload(), ++channelCount_);
  return {channel->info(), static_cast<uint8_t>(end.side())};
}

// The process is just after the operation.
void Machine::traceStep(const Process& process, Value end, Value message) {
  if (!options_.trace || (end.as<Channel>()->belongsToLibrary() && !options_.traceLibrary)) return;
  if (!admitsEvent()) {
    observed_ = scheduler_.isSeeded();
    return;
  }
  const ChannelEnd identity = identify(end);
  if (options_.traceLibrary && message.isEnd()) identify(message);
  tracer_.record(lastOperation(process), process.number, whereaboutsOf(process), identity, message);
}

}  // namespace parley::runtime
