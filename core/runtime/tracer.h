// Records events in a few words each. They are spelt out only when they are taken.
#pragma once

#include <deque>
#include <vector>

#include "bytecode/executable.h"
#include "runtime/records.h"

namespace parley::runtime {

using namespace bytecode;

// Where in the program's own text a process is.
struct Whereabouts {
  uint32_t address = 0;    // after the instruction; 0 if there is none
  bool inLibrary = false;  // that instruction is a call, and the process is inside it
};

class Tracer {
 public:
  Tracer(const Executable& executable, uint32_t maxEvents) : executable_(executable), room_(maxEvents) {}

  // Counts the event as dropped if there is no room for it.
  bool admits() {
    if (room_ == 0) ++dropped_;
    return room_ != 0;
  }
  // Each of these must be admitted first. `subject` is the child of a fork, or the value sent or received.
  void record(EventKind kind, uint32_t process, Whereabouts place, ChannelEnd end, Value subject) {
    --room_;
    records_.push_back({subject, process, place.address, end.channel, end.end, kind, place.inLibrary});
    if (subject.isPointer()) describe(subject);
  }
  void recordPrint(uint32_t process, Whereabouts place, std::string_view text);

  std::vector<TraceEvent> take();
  uint64_t dropped() const { return dropped_; }

 private:
  struct Record {
    Value subject;  // if a pointer, it may be stale, and the next Description stands for it
    uint32_t process;
    uint32_t address;
    uint32_t channel;
    uint8_t end;
    EventKind kind;
    bool inLibrary;
  };
  struct Description {
    std::string text;
    std::vector<ChannelEnd> passes;
  };

  void describe(Value subject);
  void locate(TraceEvent& event, const Record& record) const;
  void pairWithSender(TraceEvent& event);

  const Executable& executable_;
  uint32_t room_;
  uint32_t taken_ = 0;
  uint64_t dropped_ = 0;
  std::vector<Record> records_;
  std::deque<Description> descriptions_;
  // The sends not yet received: for each channel and receiving end, a list threaded through `sends_`.
  struct Send {
    uint32_t event = 0;
    uint32_t next = 0;
  };
  struct Unreceived {
    uint32_t first = 0;
    uint32_t last = 0;
  };
  std::vector<Unreceived> unreceived_;
  std::vector<Send> sends_{Send{}};  // the first heads the list of idle entries
};

}  // namespace parley::runtime
