// A schedule names the process that goes first, each time that more than one could.
#pragma once

#include "runtime/search/stepper.h"

namespace parley::runtime {

struct Schedule {
  bool consoleCompetes = false;
  std::vector<uint32_t> processes;
};

// Such as `2.1x3.4`, where process 1 is chosen three times; `c.` comes first where the console competes, and
// one without a choice is `forced`.
std::string scheduleText(const Schedule& schedule);
// Throws std::invalid_argument.
Schedule readSchedule(std::string_view text);

// Runs a machine by a schedule, or by the path of a search, of which it makes a schedule.
class ScheduledRun {
 public:
  enum class Given : uint8_t { Schedule, Path };

  // The machine must be new, and outlive this.
  ScheduledRun(Machine& machine, Schedule schedule, Given given, bool typesAreLinear);

  // As Machine::advance.
  RunStatus advance(uint64_t budget);
  const Schedule& followed() const { return followed_; }

 private:
  void choose();
  Failure misfit(const std::vector<Slot>& ready) const;

  Machine& machine_;
  Stepper stepper_;
  std::vector<uint32_t> choices_;
  Given given_;
  size_t next_ = 0;
  Schedule followed_;
  bool hasWaited_ = false;  // for paused processes, since the last move
  bool hasLetGo_ = false;
  uint64_t workWhenMainRan_ = 0;
};

}  // namespace parley::runtime
