#include "runtime/talk/puppet.h"

#include "runtime/show.h"

namespace parley::runtime {

namespace {

constexpr size_t mostPlaces = 8;
// For the return address, and the frames of the stubs.
constexpr uint32_t spareStackWords = 7;

}  // namespace

Puppet::Puppet(const Executable& executable, const Sources& sources, const RunOptions& options, Host& host)
    : machine_(executable, sources, options, host) {
  machine_.held_.assign(2, Value::unit());
  park();
}

Puppet::Handle Puppet::hold(Value value) {
  machine_.held_.push_back(value);
  return static_cast<Handle>(machine_.held_.size() - 1);
}

void Puppet::park() {
  Process& process = machine_.current();
  process.state = ProcessState::Returned;
  process.waitsOn = {};
  process.registers()[0] = Value::unit();
  machine_.current_ = Slot::None;
}

void Puppet::call(uint32_t entry, std::span<const Handle> arguments, bool watches) {
  const Executable& executable = machine_.executable_;
  Process& process = machine_.processes_[Slot::Main];
  machine_.resizeStack(process, executable.code[entry - 1] + spareStackWords);
  process.stack[0] = ReturnAddress(executable.exitStub, 1).word;
  process.base = 1;
  process.address = entry;
  for (uint32_t i = 0; i < executable.code[entry - 2]; ++i)
    process.registers()[i] = i < arguments.size() ? at(arguments[i]) : Value::unit();
  process.state = ProcessState::Ready;
  machine_.scheduler_.push(Slot::Main);
  watches_ = watches;
}

void Puppet::run() {
  Machine& machine = machine_;
  machine.advance(0);
  if (machine.result_.status != RunStatus::Running) return;
  machine.guard([&] {
    if (runOutOfFuel()) {
      machine.runFor(0);
    } else if (!machine.pausing_ && isCalling()) {
      machine.whenIdle();
    }
  });
  machine.countDroppedEvents();
}

bool Puppet::runOutOfFuel() {
  using Need = Machine::Need;
  Machine& machine = machine_;
  const Machine::Meter meter(machine, std::min(machine.lastStep_, machine.nextTick_) - machine.result_.steps);
  while (!machine.pausing_ && !isIdle()) {
    if (machine.current_ == Slot::None) machine.current_ = machine.nextToRun();
    const Need need = machine.runToNeed();
    if (need == Need::Fuel) return true;
    if (need == Need::Nothing) continue;
    const bool isMain = machine.current_ == Slot::Main;
    if (need == Need::Fork && isMain && watches_) watched_ = machine.processCount_;
    // FreeST 5's `exitWith` ends a process elsewhere than in the stub, and without a result.
    const bool returns = need == Need::Exit && machine.current().address == machine.executable_.exitStub;
    if (returns && (isMain || machine.current().number == watched_)) {
      machine.held_[indexOf(isMain ? Handle::Answer : Handle::Result)] = machine.current().registers()[0];
      if (isMain) {
        park();
        return false;
      }
      hasResult_ = true;
    }
    machine.supply(need);
  }
  return false;
}

std::string Puppet::show(Handle value, size_t limit) const {
  std::string text;
  runtime::show(text, at(value), machine_.executable_, limit);
  text = shortened(text, limit);
  const bool isString = at(value).is(Value::Tag::Object) && at(value).as()->kind() == ObjectKind::String;
  if (!isString || machine_.executable_.dialect == Dialect::FreeST5) return text;
  std::string quoted = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\' || byte == '\n') quoted += '\\';
    quoted += byte == '\n' ? 'n' : byte;
  }
  return quoted + '"';
}

std::vector<Puppet::Place> Puppet::places() const {
  std::vector<Place> places;
  for (const Process& process : machine_.processes_) {
    if (process.state == ProcessState::Free || process.number == 0) continue;
    const bool waits = process.state != ProcessState::Ready;
    if (const auto span = machine_.spanAt(machine_.whereaboutsOf(process, process.address + (waits ? 0 : 1))))
      places.push_back({machine_.processName(process), *span, waits});
    if (places.size() == mostPlaces) break;
  }
  return places;
}

}  // namespace parley::runtime
