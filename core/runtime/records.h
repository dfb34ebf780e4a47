// The plain data that goes into a run and comes out of it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "diagnostics/diagnostic.h"

namespace parley {

enum class NodeId : uint32_t;

enum class ChannelMode : uint8_t { Buffered, Sync };

struct RunOptions {
  ChannelMode channels = ChannelMode::Buffered;
  std::optional<uint32_t> seed;  // without one, processes take turns
  std::optional<uint64_t> maxSteps;
  uint64_t maxMemory = uint64_t{512} << 20U;  // in bytes
  bool trace = false;
  uint32_t maxEvents = 100'000;
  bool traceLibrary = false;  // also trace the sessions with the console and with files
  bool showsValue = true;     // of `main`, at the end of the output
  // As an exploration gives it. It takes the place of a seed.
  std::optional<std::string> schedule;
  // What FreeST 5's `getArgs`, `getProgName` and `getEnvironment` give.
  std::vector<std::string> arguments;
  std::string programName;
  std::vector<std::pair<std::string, std::string>> environment;
};

enum class RunStatus : uint8_t { Running, Input, Finished, Error, Deadlock, Limit };

enum class EventKind : uint8_t { Fork, New, Send, Receive, Select, Match, Close, Wait, Print, Exit };

std::string_view nameOf(RunStatus status);
std::string_view nameOf(EventKind kind);

inline bool sendsMessage(EventKind kind) {
  return kind == EventKind::Send || kind == EventKind::Select || kind == EventKind::Close;
}

inline bool takesMessage(EventKind kind) {
  return kind == EventKind::Receive || kind == EventKind::Match || kind == EventKind::Wait;
}

struct ChannelEnd {
  uint32_t channel = 0;  // from 1, in order of creation
  uint8_t end = 0;       // the first or second component of what `new` returned
  friend bool operator==(ChannelEnd, ChannelEnd) = default;
};

struct TraceEvent {
  uint32_t index = 0;
  EventKind kind = EventKind::Exit;
  uint32_t process = 0;
  std::optional<ChannelEnd> channel;  // for New, end 0
  std::optional<std::string> value;   // the value, label or printed text; for Fork, the function's name
  // In the program's own text: for a step inside the library, the call that led there.
  std::optional<Span> span;
  // The head of that call (a Name, Select or New), or the ConstructorPattern of the label matched.
  NodeId site{};
  bool inLibrary = false;  // the step itself is in the library, so `site` is not its operation
  std::optional<uint32_t> child;
  std::optional<uint32_t> sent;  // the index of the event that sent this message
  std::vector<ChannelEnd> passes;
  std::optional<std::string> remaining;  // of this end's protocol; filled in by the API
  bool isType = false;                   // a Send or Receive of a type, whose `value` is such as `@Int`
};

struct BlockedProcess {
  uint32_t process = 0;
  std::string name;
  EventKind operation = EventKind::Receive;
  ChannelEnd channel;
  std::optional<Span> span;
  std::vector<uint32_t> waitsFor;  // the processes that hold the other end
};

struct RunResult {
  RunStatus status = RunStatus::Running;
  uint64_t steps = 0;
  Diagnostics diagnostics;  // the run-time error, deadlock or limit, and notes on processes left over
  std::vector<BlockedProcess> blocked;
  std::vector<uint32_t> cycle;  // processes that each wait for the next, the last for the first
  uint64_t droppedEvents = 0;
  uint8_t exitStatus = 0;  // of a finished run: what FreeST 5's `exitWith` was given

  // The command line's; absent while the run goes on.
  std::optional<int> exitCode() const;
};

}  // namespace parley
