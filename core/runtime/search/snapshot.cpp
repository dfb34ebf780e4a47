#include "runtime/search/snapshot.h"

#include "source/sorting.h"

namespace parley::runtime {

namespace {

// The low bits of a written value: one of these, or the tag of an atom, character or pointer.
enum Encoding : uint8_t { Natural = 0, Static = 6, Raw = 7, encodingBits = 3 };
// A record starts with an object's layout, or with this.
constexpr uint32_t processRecord = 15;
constexpr uint32_t framesCompared = 4;
constexpr uint64_t freeWords = 16U << 10U;
// A written device is one of these, or `ConsoleStream` plus which it is.
enum DeviceRecord : uint8_t { NoDevice, Provider, ClosedStream, FileStream, ConsoleStream };

}  // namespace

inline void Snapshots::put(uint64_t number) {
  constexpr size_t longest = 10;
  if (size_ + longest > bytes_.size()) bytes_.resize(2 * size_ + longest);
  char* next = bytes_.data() + size_;
  for (; number >= 0x80; number >>= 7U) *next++ = static_cast<char>(number | 0x80U);
  *next++ = static_cast<char>(number);
  size_ = static_cast<size_t>(next - bytes_.data());
}

inline uint64_t Snapshots::getNumber() {
  uint64_t number = 0;
  for (uint32_t shift = 0;; shift += 7) {
    const auto byte = static_cast<uint8_t>(*cursor_++);
    number |= uint64_t{byte & 0x7fU} << shift;
    if (byte < 0x80) return number;
  }
}

void Snapshots::put(std::string_view text) {
  put(text.size());
  if (size_ + text.size() > bytes_.size()) bytes_.resize(2 * size_ + text.size());
  size_ += text.copy(bytes_.data() + size_, text.size());
}

std::string_view Snapshots::getText() {
  const auto size = static_cast<size_t>(getNumber());
  return {std::exchange(cursor_, cursor_ + size), size};
}

void Snapshots::put(Value value) {
  const auto bits = static_cast<uint64_t>(value.bits);
  const uint64_t tag = bits >> 48U & 7U;
  if (bits >> (64 - encodingBits) == 0) return put(bits << encodingBits | Natural);
  if (machine_.heap_.holds(value)) {
    uint32_t& place = places_[machine_.heap_.placeOf(value)];
    if (place == 0) {
      place = words_ + 1;
      words_ += value.as()->size() + 1;
      objects_.push_back(value.as());
    }
    return put(uint64_t{place - 1} << encodingBits | tag);
  }
  if (value.isPointer()) {
    return put(static_cast<uint64_t>(value.as<Value>() - machine_.executable_.statics.data())
                   << encodingBits |
               Static);
  }
  if (value.is(Value::Tag::Atom) || value.is(Value::Tag::Char))
    return put(uint64_t{value.payload()} << encodingBits | tag);
  put(Raw);
  put(bits);
}

Value Snapshots::getValue() {
  const uint64_t number = getNumber();
  const uint64_t payload = number >> encodingBits;
  switch (const uint64_t encoding = number & 7U) {
    case Natural:
      return {static_cast<int64_t>(payload)};
    case Raw:
      return {static_cast<int64_t>(getNumber())};
    case Static:
      return Value::pointer(machine_.executable_.statics.data() + payload);
    default:
      const auto tag = static_cast<Value::Tag>(encoding);
      return tag < Value::Tag::Object ? Value::tagged(tag, payload) : Value::pointer(newHeap_ + payload, tag);
  }
}

// Any order is sound. This one does not depend on who was forked first, where processes can be told apart.
void Snapshots::findRoots() {
  roots_.clear();
  for (uint32_t index = indexOf(Slot::Main) + 1; index < machine_.processes_.size(); ++index) {
    const Process& process = machine_.processes_[Slot{index}];
    if (process.state < ProcessState::Standing) continue;
    uint64_t likeness = 0;
    Frames frames(process);
    for (uint32_t depth = 0; depth < framesCompared && (depth == 0 || frames.toCaller()); ++depth) {
      likeness = likeness * 1021 + frames.address();
      for (const uint32_t live : machine_.liveAt(frames.address())) {
        if (live >= frames.extent() || frames.registers()[live].isPointer()) continue;
        likeness = likeness * 1021 + static_cast<uint64_t>(frames.registers()[live].bits);
      }
    }
    roots_.push_back({likeness, process.number, Slot{index}});
  }
  sortStably(roots_, [](const Root& a, const Root& b) {
    return a.likeness != b.likeness ? a.likeness < b.likeness : a.number < b.number;
  });
  slots_.assign(1, Slot::Main);
  for (const Root& root : roots_) slots_.push_back(root.slot);
}

std::string_view Snapshots::saveKey() {
  size_ = words_ = 0;
  objects_.clear();
  places_.assign(machine_.heap_.used(), 0);
  put(host_->position() - machine_.input_.unread().size());
  put(keepsFiles_ ? host_->files().size() : 0);
  for (const auto& [path, text] : host_->files()) {
    if (!keepsFiles_) break;
    put(path);
    put(text);
  }
  for (const Value provider : machine_.providers_) put(provider);
  for (const Value value : machine_.kept_) put(value);
  findRoots();
  for (size_t process = 0, object = 0; process < slots_.size() || object < objects_.size();) {
    if (process < slots_.size()) {
      putProcess(machine_.processes_[slots_[process++]]);
    } else {
      putObject(*objects_[object++]);
    }
  }
  return {bytes_.data(), size_};
}

std::string_view Snapshots::complete() {
  put(words_);
  put(machine_.processCount_);
  put(slots_.size());
  for (const Slot slot : slots_) {
    const Process& process = machine_.processes_[slot];
    for (const uint32_t number : {process.number, process.rank, process.capacity}) put(number);
  }
  return {bytes_.data(), size_};
}

void Snapshots::restore(const char* bytes, size_t keySize) {
  Machine& machine = machine_;
  const char* const keyEnd = cursor_ = bytes + keySize;
  const uint64_t words = getNumber();
  machine.heap_.begin(words + freeWords);
  machine.heap_.finish(words + freeWords);
  machine.liveWords_ = words;
  newHeap_ = machine.heap_.take(0);
  for (const auto& [number, device] : machine.devices_) machine.bytesOutsideHeap_ -= device.footprint();
  machine.devices_.clear();
  machine.deviceCount_ = 0;
  prepareProcesses();

  cursor_ = bytes;
  host_.emplace(host_->outside(), static_cast<size_t>(getNumber()));
  machine.input_ = {};
  for (uint64_t files = getNumber(); files > 0; --files) {
    const std::string path(getText());
    host_->writeFile(path, getText(), false);
  }
  for (Value& provider : machine.providers_) provider = getValue();
  for (Value& value : machine.kept_) value = getValue();
  for (size_t process = 0; cursor_ != keyEnd;) {
    const uint32_t record = getWord();
    record == processRecord ? getProcess(machine.processes_[slots_[process++]]) : getObject(record);
  }
  // Between stretches, at most one process waits at a queue.
  for (const Slot slot : slots_) {
    Process& process = machine.processes_[slot];
    if (process.state != ProcessState::Blocked) continue;
    const bool sends = sendsMessage(machine.lastOperation(process));
    process.next = (sends ? outgoing(process.waitsOn) : incoming(process.waitsOn)).waiter = slot;
  }
}

// The processes that are there lend their stacks.
void Snapshots::prepareProcesses() {
  Machine& machine = machine_;
  const uint32_t forked = getWord();
  const uint32_t count = getWord();
  while (machine.liveProcesses_ < count) machine.spawn(0, 0);
  machine.processCount_ = forked;
  slots_.clear();
  for (uint32_t index = 1; index < machine.processes_.size(); ++index) {
    Process& process = machine.processes_[Slot{index}];
    if (process.state == ProcessState::Free) continue;
    if (slots_.size() == count) {
      machine.release(Slot{index});
      continue;
    }
    slots_.push_back(Slot{index});
    process.number = getWord();
    process.rank = getWord();
    const uint32_t capacity = getWord();
    constexpr uint32_t spareWords = 64;
    if (process.capacity < capacity || process.capacity > capacity + spareWords)
      machine.resizeStack(process, capacity);
  }
}

void Snapshots::putProcess(const Process& process) {
  put(processRecord);
  put(static_cast<uint64_t>(process.state));
  put(process.base);
  put(process.address);
  put(process.state == ProcessState::Paused ? Value{} : process.waitsOn);
  for (Frames frames(process); frames.registers() != process.stack.get(); frames.toCaller()) {
    for (const uint32_t live : machine_.liveAt(frames.address())) {
      if (live < frames.extent()) put(frames.registers()[live]);
    }
    const ReturnAddress link{frames.registers()[-1]};
    put(link.address());
    put(link.distance());
  }
}

void Snapshots::getProcess(Process& process) {
  process.state = static_cast<ProcessState>(getNumber());
  process.base = getWord();
  process.address = getWord();
  process.waitsOn = getValue();
  process.stack[0] = {};  // what `main` has returned is left out
  for (Frames frames(process); frames.registers() != process.stack.get(); frames.toCaller()) {
    for (const uint32_t live : machine_.liveAt(frames.address())) {
      if (live < frames.extent()) frames.registers()[live] = getValue();
    }
    const uint32_t address = getWord();
    frames.registers()[-1] = ReturnAddress(address, getWord()).word;
  }
}

void Snapshots::putObject(const Object& object) {
  put(object.header.payload());
  if (object.kind() == ObjectKind::Channel) return putChannel(static_cast<const Channel&>(object));
  if (object.kind() > ObjectKind::Channel)
    return put({reinterpret_cast<const char*>(object.fields()), object.info()});
  put(object.info());
  for (uint32_t i = 0; i < object.size(); ++i) put(object.fields()[i]);
}

void Snapshots::getObject(uint32_t layout) {
  const Object shape{Object::headerOf(layout, 0)};
  if (shape.kind() == ObjectKind::Channel) return getChannel();
  Value* words = machine_.heap_.take(shape.size() + 1);
  if (shape.kind() > ObjectKind::Channel) {
    const std::string_view bytes = getText();
    words[0] = Object::headerOf(layout, static_cast<uint32_t>(bytes.size()));
    bytes.copy(reinterpret_cast<char*>(words + 1), bytes.size());
    return;
  }
  words[0] = Object::headerOf(layout, getWord());
  for (uint32_t i = 1; i <= shape.size(); ++i) words[i] = getValue();
}

void Snapshots::putChannel(const Channel& channel) {
  for (const Queue& queue : channel.queues) {
    put(uint64_t{queue.count} << 1U | queue.isShared);
    if (queue.count > 0) put(queue.last);
    if (queue.waiter > Slot::Main) slots_.push_back(queue.waiter);
  }
  if (channel.queues[1].device == 0) return put(channel.belongsToLibrary() ? Provider : NoDevice);
  const auto found = machine_.devices_.find(channel.queues[1].device);
  if (found == machine_.devices_.end()) return put(ClosedStream);
  const auto& [console, path, file, expectsText, endsLine] = found->second;
  put(console ? ConsoleStream + static_cast<uint64_t>(*console) : uint64_t{FileStream});
  put(path);
  put(file.unread());
  put(expectsText ? 1 + uint64_t{endsLine} : 0);
}

void Snapshots::getChannel() {
  Channel& channel = *machine_.makeChannel(0);
  for (Queue& queue : channel.queues) {
    const uint64_t number = getNumber();
    queue.isShared = number & 1U;
    queue.count = static_cast<uint32_t>(number >> 1U);
    if (queue.count > 0) queue.last = getValue();
  }
  const uint64_t record = getNumber();
  if (record >= Provider) channel.queues[0].device = Channel::noDevice;
  if (record >= ClosedStream) channel.queues[1] = {.device = ++machine_.deviceCount_};
  if (record < FileStream) return;
  Device& device = machine_.devices_[machine_.deviceCount_];
  if (record >= ConsoleStream) device.console = static_cast<Console>(record - ConsoleStream);
  device.path = getText();
  device.file = Reader(std::string(getText()));
  const uint64_t expected = getNumber();
  device.expectsText = expected > 0;
  device.endsLine = expected > 1;
  machine_.bytesOutsideHeap_ += device.footprint();
}

}  // namespace parley::runtime
