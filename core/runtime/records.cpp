#include "runtime/records.h"

namespace parley {

std::string_view nameOf(RunStatus status) {
  constexpr std::string_view names[] = {"running", "input", "finished", "error", "deadlock", "limit"};
  return names[static_cast<size_t>(status)];
}

std::string_view nameOf(EventKind kind) {
  constexpr std::string_view names[] = {"fork",  "new",   "send", "receive", "select",
                                        "match", "close", "wait", "print",   "exit"};
  return names[static_cast<size_t>(kind)];
}

std::optional<int> RunResult::exitCode() const {
  switch (status) {
    case RunStatus::Finished:
      return exitStatus;
    case RunStatus::Error:
      return !diagnostics.empty() && diagnostics.back().code == Code::ScheduleMisfit ? 2 : 3;
    case RunStatus::Deadlock:
      return 4;
    case RunStatus::Limit:
      return 5;
    default:
      return std::nullopt;
  }
}

}  // namespace parley
