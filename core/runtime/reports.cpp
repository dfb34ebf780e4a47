// Where processes are, and what is said when one fails or is left over.
#include <fmt/format.h>

#include "runtime/machine.h"
#include "runtime/show.h"

namespace parley::runtime {

namespace {

constexpr uint32_t libraryFramesSearched = 64;
constexpr size_t callsShown = 6;

}  // namespace

Whereabouts Machine::whereaboutsOf(const Process& process, uint32_t address) const {
  if (executable_.isProgramCode[address - 1]) return {address, false};
  Frames frames(process);
  for (uint32_t depth = 0; depth < libraryFramesSearched && frames.toCaller(); ++depth) {
    if (executable_.isProgramCode[frames.address()]) return {frames.address(), true};
  }
  return {process.origin, true};
}

std::optional<Span> Machine::spanAt(Whereabouts place) const {
  const Site* site = executable_.siteBefore(place.address);
  return site == nullptr ? std::nullopt : std::optional(site->place.span);
}

const std::string& Machine::processName(const Process& process) const {
  return process.number == 0 ? executable_.mainName : executable_.processNameAt(process.origin);
}

std::string Machine::describe(const Process& process) const {
  const std::string& name = processName(process);
  if (process.number == 0 && !held_.empty()) return name;
  if (process.number == 0)
    return executable_.dialect == Dialect::FreeST5 ? "the main process" : fmt::format("`{}`", name);
  if (&name == &executable_.processNames.front()) return fmt::format("process {}", process.number);
  return fmt::format("process {} (`{}`)", process.number, name);
}

std::string Machine::lineOf(Span span) const {
  const SourceFile& file = sources_.fileAt(span.begin);
  const bool elsewhere = &file != &sources_.fileAt(executable_.mainSpan.begin);
  return fmt::format("line {}{}", file.shownPosition(span.begin).line, elsewhere ? " of " + file.name : "");
}

Diagnostic Machine::diagnose(const Failure& failure) {
  Diagnostic diagnostic{failure.code, executable_.mainSpan, failure.message};
  if (current_ != Slot::None) {
    const Process& process = current();
    diagnostic.span = spanAt(whereaboutsOf(process, process.address + 1)).value_or(executable_.mainSpan);
    addCallStack(diagnostic, process);
  }
  if (!failure.note.empty()) diagnostic.note(failure.note);
  return diagnostic;
}

void Machine::addCallStack(Diagnostic& diagnostic, const Process& process) const {
  struct Caller {
    uint32_t address;
    uint64_t times;
  };
  std::vector<Caller> callers;
  uint64_t omitted = 0;
  for (Frames frames(process); frames.toCaller();) {
    if (!executable_.isProgramCode[frames.address()]) continue;
    if (omitted == 0 && !callers.empty() && callers.back().address == frames.address()) {
      ++callers.back().times;
    } else if (callers.size() < callsShown) {
      callers.push_back({frames.address(), 1});
    } else {
      ++omitted;
    }
  }

  const FunctionInfo& innermost = executable_.functionAt(process.address);
  std::string stack = innermost.name.empty() ? "" : fmt::format("In `{}`", innermost.name);
  for (const Caller& caller : callers) {
    const std::string& name = executable_.functionAt(caller.address).name;
    stack += fmt::format("{} from {} on {}", stack.empty() ? "Called" : ", called",
                         name.empty() ? "the top level" : fmt::format("`{}`", name),
                         lineOf(*spanAt({caller.address})));
    if (caller.times > 1) stack += fmt::format(" ({} times)", withCommas(caller.times));
  }
  if (omitted > 0) stack += fmt::format(", and {} more", withCommas(omitted));
  if (!stack.empty()) diagnostic.note(stack + '.');
  if (const std::optional<Span> origin = spanAt({process.origin})) {
    diagnostic.note(
        fmt::format("This happened in {}, which was forked on {}.", describe(process), lineOf(*origin)));
  }
}

Failure Machine::noMatch(const Value* values, uint32_t count) const {
  const uint32_t subjects = executable_.siteBefore(processes_[current_].address + 1)->detail;
  if (subjects == 0) return {Code::NoMatch, "None of the guards here holds."};
  std::vector<Value> received;
  for (const Value value : std::span(values + subjects, values + count)) {
    if (value != Value::atom(ShapeId::Pending) && value != Value::atom(ShapeId::Type) &&
        value != Value::unit())
      received.push_back(value);
  }
  const auto listed = [&](std::span<const Value> list) {
    std::string text;
    for (size_t i = 0; i < list.size(); ++i) {
      text += i == 0 ? "" : i + 1 == list.size() ? " and " : ", ";
      text += fmt::format("`{}`", showBriefly(list[i], executable_));
    }
    return text;
  };
  if (!received.empty() && std::all_of(values, values + subjects, std::mem_fn(&Value::isEnd)))
    return {Code::NoMatch, fmt::format("No pattern here matches what was received: {}.", listed(received))};
  return {Code::NoMatch, fmt::format("No pattern here matches {}.", listed({values, subjects})),
          received.empty() ? "" : fmt::format("The patterns received {}.", listed(received))};
}

std::string Machine::endOfMain() const {
  if (executable_.dialect == Dialect::FreeST5) return "the last declaration was done";
  return fmt::format("`{}` had returned", executable_.mainName);
}

// FreeST 5 itself stops at once, so it might never have printed this.
void Machine::noteLateOutput() {
  if (executable_.dialect != Dialect::FreeST5 || std::exchange(hasLateOutput_, true)) return;
  const Process& process = current();
  report(result_.diagnostics, Code::LateOutput,
         spanAt(whereaboutsOf(process, process.address + 1)).value_or(executable_.mainSpan),
         fmt::format("This printed after {}.", endOfMain()))
      .note(
          "FreeST may end the program before it gets here. To be sure of the output, have the main process "
          "wait for this one, as `await` and `join` do.");
}

void Machine::noteLeftOvers() {
  uint64_t running = 0;
  uint64_t blocked = abandoned_;
  const Process* first = nullptr;
  for (const Process& process : processes_) {
    if (process.state == ProcessState::Free) continue;
    ++(process.state == ProcessState::Blocked ? blocked : running);
    if (first == nullptr || process.number < first->number) first = &process;
  }
  if (running + blocked == 0) return;

  const auto count = [](uint64_t number, std::string_view state) {
    return fmt::format("{} {} still {}", withCommas(number), number == 1 ? "process was" : "processes were",
                       state);
  };
  const std::string counts = (running > 0 ? count(running, "running") : "") +
                             (running > 0 && blocked > 0 ? " and " : "") +
                             (blocked > 0 ? count(blocked, "waiting") : "");
  Diagnostic& note = report(result_.diagnostics, Code::LeftOver, executable_.mainSpan,
                            fmt::format("When the program ended, {}.", counts));
  if (first == nullptr) return;
  const bool waits = first->state == ProcessState::Blocked;
  note.span = spanAt(whereaboutsOf(*first, first->address + (waits ? 0 : 1))).value_or(executable_.mainSpan);
  note.note(fmt::format("This is where {} was. A program ends soon after {}.", describe(*first),
                        executable_.dialect == Dialect::FreeST5
                            ? "its last declaration"
                            : fmt::format("`{}` returns", executable_.mainName)));
}

}  // namespace parley::runtime
