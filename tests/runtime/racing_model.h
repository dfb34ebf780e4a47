// A model of processes that race, and a plain search of it: every order of every step, with no reduction.
// It shares nothing with the runtime.
#pragma once

#include <cstdint>
#include <cstring>
#include <set>
#include <string>
#include <unordered_set>
#include <vector>

namespace parley::testing::racing {

// An end is the number of a channel, or one of a process's variables.
enum End : int8_t { console = 0, channelCount = 14, ownWriter = channelCount, ownReader, session };

enum class Does : uint8_t {
  SendNumber,  // from 0 to 2, by the process's number and the argument
  ReceiveNumber,
  SendEnd,
  ReceiveEnd,
  Signal,
  Await,
  Bind,
  ReturnConsole,
  ReadLine,
  EmptyFile,
  AppendToFile,
  ReadFile,
  FailAt,
  SkipIfOdd,
  Fork,
  Jump,
};

struct Action {
  Does does;
  int end = 0;
  int argument = 0;
};

// The first script is that of `main`.
using Scripts = std::vector<std::vector<Action>>;
inline constexpr int mostProcesses = 6;
inline constexpr int numbers = 29;
inline constexpr int8_t inputLines[] = {1, 2, 0, 2};

struct Findings {
  std::set<int> results;
  bool deadlock = false;
  bool error = false;
  bool isComplete = true;
};

class PlainSearch {
 public:
  PlainSearch(const Scripts& scripts, bool isSync) : scripts_(scripts), isSync_(isSync) {}

  Findings run(size_t mostStates) {
    State first{};
    first.processes[0] = {.isStarted = true, .ends = {1, 1}};
    first.queues[console].size = 1;
    visit(first);
    for (size_t next = 0; next < states_.size(); ++next) {
      if (next == mostStates) {
        findings_.isComplete = false;
        break;
      }
      const State state = states_[next];
      if (hasEnded(state, 0) && !state.processes[0].waits) {
        findings_.results.insert(state.processes[0].number);
      }
      bool anyMoved = false;
      for (size_t process = 0; process < scripts_.size(); ++process) anyMoved |= move(state, process);
      findings_.deadlock |= !anyMoved && (!hasEnded(state, 0) || state.processes[0].waits);
    }
    return findings_;
  }

 private:
  static constexpr int queueRoom = 6;
  struct Process {
    bool isStarted, waits;
    int8_t next, number, ends[3];
  };
  struct Queue {
    int8_t size, values[queueRoom], waiters[queueRoom];
  };
  struct State {
    Process processes[mostProcesses];
    Queue queues[channelCount];
    int8_t linesRead, file;
  };

  bool hasEnded(const State& state, size_t process) const {
    return static_cast<size_t>(state.processes[process].next) == scripts_[process].size();
  }
  void visit(const State& state) {
    if (seen_.emplace(reinterpret_cast<const char*>(&state), sizeof state).second) states_.push_back(state);
  }

  bool move(State state, size_t who) {
    Process& self = state.processes[who];
    if (!self.isStarted || self.waits || hasEnded(state, who)) return false;
    const auto [does, end, argument] = scripts_[who][static_cast<size_t>(self.next++)];
    const auto channelAt = [&](int name) {
      return name < channelCount ? name : self.ends[name - channelCount];
    };
    const auto absorb = [&](int value) {
      self.number = static_cast<int8_t>((3 * self.number + value) % numbers);
    };
    Queue& queue = state.queues[channelAt(end)];
    switch (does) {
      case Does::SendNumber:
      case Does::SendEnd:
      case Does::Signal:
        if (queue.size == queueRoom) return findings_.isComplete = false, true;
        self.waits = isSync_;
        queue.waiters[queue.size] = static_cast<int8_t>(isSync_ ? who + 1 : 0);
        queue.values[queue.size++] = static_cast<int8_t>(
            does == Does::SendNumber ? (self.number + argument) % 3 : channelAt(argument));
        break;
      case Does::ReceiveNumber:
      case Does::ReceiveEnd:
      case Does::Await:
        if (queue.size-- == 0) return false;
        if (does == Does::ReceiveNumber) absorb(queue.values[0]);
        if (does == Does::ReceiveEnd) self.ends[argument - channelCount] = queue.values[0];
        if (queue.waiters[0] > 0) state.processes[queue.waiters[0] - 1].waits = false;
        for (int8_t* entries : {queue.values, queue.waiters}) {
          std::memmove(entries, entries + 1, queueRoom - 1);
          entries[queueRoom - 1] = 0;
        }
        break;
      case Does::Bind:
        self.ends[0] = self.ends[1] = static_cast<int8_t>(end);
        break;
      case Does::ReturnConsole:
        queue.size = 1;
        break;
      case Does::ReadLine:
        if (state.linesRead == sizeof inputLines) return findings_.error = true;
        absorb(inputLines[state.linesRead++]);
        break;
      case Does::EmptyFile:
        state.file = 0;
        break;
      case Does::AppendToFile:
        state.file = static_cast<int8_t>((10 * state.file + argument) % numbers);
        break;
      case Does::ReadFile:
        absorb(state.file);
        break;
      case Does::FailAt:
        if (self.number == argument) return findings_.error = true;
        break;
      case Does::SkipIfOdd:
        if (self.number % 2 == 1) self.next = static_cast<int8_t>(self.next + argument);
        break;
      case Does::Fork:
        state.processes[argument] = self;
        state.processes[argument].next = 0;
        break;
      case Does::Jump:
        self.next = static_cast<int8_t>(argument);
    }
    visit(state);
    return true;
  }

  const Scripts& scripts_;
  bool isSync_;
  Findings findings_;
  std::vector<State> states_;
  std::unordered_set<std::string> seen_;
};

}  // namespace parley::testing::racing
