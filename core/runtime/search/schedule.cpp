#include "runtime/search/schedule.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <stdexcept>

namespace parley::runtime {

namespace {

constexpr std::string_view withoutChoices = "forced";
constexpr std::string_view consolePrefix = "c.";
constexpr size_t mostChoices = 10'000'000;
// The other processes of a mended program may never end, so `main` is not held back for ever.
constexpr uint64_t longestHold = uint64_t{1} << 30U;

}  // namespace

std::string scheduleText(const Schedule& schedule) {
  std::string text;
  const std::vector<uint32_t>& processes = schedule.processes;
  for (size_t first = 0, last = 0; first < processes.size(); first = last) {
    while (last < processes.size() && processes[last] == processes[first]) ++last;
    text += fmt::format("{}{}", first == 0 ? "" : ".", processes[first]);
    if (last - first > 1) text += fmt::format("x{}", last - first);
  }
  return fmt::format("{}{}", schedule.consoleCompetes ? consolePrefix : "",
                     text.empty() ? withoutChoices : text);
}

Schedule readSchedule(std::string_view text) {
  const auto skip = [&](std::string_view part) {
    const bool isThere = text.starts_with(part);
    if (isThere) text.remove_prefix(part.size());
    return isThere;
  };
  bool isValid = true;
  const auto number = [&] {
    uint32_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    isValid &= error == std::errc{};
    text.remove_prefix(static_cast<size_t>(end - text.data()));
    return value;
  };
  Schedule schedule{skip(consolePrefix)};
  for (bool more = !skip(withoutChoices); more; more = isValid && skip(".")) {
    const uint32_t process = number();
    const uint32_t times = skip("x") ? number() : 1;
    isValid &= times > 0 && times <= mostChoices - schedule.processes.size();
    if (isValid) schedule.processes.insert(schedule.processes.end(), times, process);
  }
  if (!isValid || !text.empty()) {
    throw std::invalid_argument(
        "The schedule is damaged. A search for a deadlock gives one, such as 2.1x3.4.");
  }
  return schedule;
}

ScheduledRun::ScheduledRun(Machine& machine, Schedule schedule, Given given, bool typesAreLinear)
    : machine_(machine),
      stepper_(machine, {typesAreLinear, schedule.consoleCompetes}),
      choices_(std::move(schedule.processes)),
      given_(given),
      followed_{schedule.consoleCompetes} {}

RunStatus ScheduledRun::advance(uint64_t budget) {
  RunResult& result = machine_.result_;
  if (hasLetGo_) return machine_.advance(budget);
  if (result.status == RunStatus::Input) result.status = RunStatus::Running;
  machine_.bytesHandled_ = 0;
  machine_.guard([&] {
    for (const uint64_t start = stepper_.work(); result.status == RunStatus::Running && !hasLetGo_;) {
      if (stepper_.work() - start >= budget || !stepper_.settle(budget - (stepper_.work() - start))) break;
      choose();
    }
  });
  if (result.status == RunStatus::Running && result.steps == machine_.lastStep_ && !hasLetGo_) {
    hasLetGo_ = true;
    stepper_.letGo();
  }
  machine_.countDroppedEvents();
  return result.status;
}

// The steps between choices commute with everything, so it does not matter how the search cut them up.
void ScheduledRun::choose() {
  const auto& [ready, anyPaused] = stepper_.moves();
  if (!stepper_.mainHasReturned()) workWhenMainRan_ = stepper_.work();
  if (stepper_.work() - workWhenMainRan_ > longestHold) throw misfit({});
  hasWaited_ |= anyPaused;
  const bool isForced = ready.size() == 1 && !hasWaited_;
  if (isForced && given_ == Given::Schedule) return stepper_.take(ready.front());

  const auto chosen = std::find_if(ready.begin(), ready.end(), [&](Slot slot) {
    const Process& process = machine_.processes_[slot];
    return next_ < choices_.size() &&
           choices_[next_] == (given_ == Given::Path ? process.rank : process.number);
  });
  if (chosen != ready.end()) {
    ++next_;
    hasWaited_ = false;
    if (!isForced) followed_.processes.push_back(machine_.processes_[*chosen].number);
    return stepper_.take(*chosen);
  }
  if (anyPaused) return stepper_.goOn(Stepper::leastStretch + uint64_t{machine_.liveProcesses_});
  if (!ready.empty() || next_ < choices_.size()) throw misfit(ready);
  hasLetGo_ = true;
  stepper_.letGo();
}

Failure ScheduledRun::misfit(const std::vector<Slot>& ready) const {
  std::string reason = "it ends before the run does";
  if (next_ < choices_.size()) {
    reason = fmt::format("its choice {} of {} is process {}, ", next_ + 1, choices_.size(), choices_[next_]) +
             (ready.empty() ? "but the run has no choice left" : "which cannot go next");
  }
  return {Code::ScheduleMisfit, fmt::format("The schedule does not fit this program: {}.", reason),
          "A schedule belongs to the program, input and channel mode that it was found for. If one of those "
          "has changed, search again, or run without the schedule."};
}

}  // namespace parley::runtime
