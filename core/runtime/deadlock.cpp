// Explains a deadlock: who waits where, who holds the other end, and the cycle that they form.
#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "runtime/machine.h"
#include "runtime/reach.h"
#include "source/sorting.h"

namespace parley::runtime {

namespace {

// These keep the report of a million blocked processes quick and readable.
constexpr uint64_t fieldsSearched = 2'000'000;
constexpr size_t holdersKept = 32;
constexpr size_t processesListed = 1000;
constexpr size_t processesSpeltOut = 64;
constexpr size_t holdersSpeltOut = 3;
constexpr size_t placesLabelled = 6;

std::string_view purposeOf(EventKind operation) {
  switch (operation) {
    case EventKind::Receive:
      return "to receive a value";
    case EventKind::Match:
      return "for a label to be selected";
    case EventKind::Wait:
      return "for a `close`";
    case EventKind::Close:
      return "for its `close` to meet a `wait`";
    case EventKind::Select:
      return "for its label to be matched";
    default:
      return "for its value to be received";
  }
}

std::string asSentence(std::string text) {
  text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
  return text + '.';
}

}  // namespace

class DeadlockReport {
 public:
  explicit DeadlockReport(Machine& machine) : machine_(machine) {
    for (const Process& process : machine.processes_) {
      if (process.state != ProcessState::Free) waiters_.push_back(&process);
    }
    sortStably(waiters_, [](auto* a, auto* b) { return a->number < b->number; });
    findHolders();
    findCycle();
  }

  void write(RunResult& result) {
    const std::vector<uint32_t> listed = mostTelling();
    for (const uint32_t waiter : listed) result.blocked.push_back(recordOf(waiter));
    for (const uint32_t waiter : cycle_) result.cycle.push_back(waiters_[waiter]->number);

    const uint64_t total = waiters_.size() + machine_.abandoned_;
    const BlockedProcess& main = result.blocked.front();
    Diagnostic& diagnostic =
        report(result.diagnostics, Code::Deadlock, main.span.value_or(machine_.executable_.mainSpan),
               fmt::format("Deadlock: {} waits here {}, and no other process can run.", nameOf(0),
                           purposeOf(main.operation)));
    labelPlaces(diagnostic, result.blocked, listed);
    const size_t spelt = std::min(listed.size(), processesSpeltOut);
    for (size_t i = 0; i < spelt; ++i) diagnostic.note(asSentence(explain(listed[i], result.blocked[i])));
    if (total > spelt) diagnostic.note(fmt::format("{} more are blocked too.", withCommas(total - spelt)));
    if (!cycle_.empty()) diagnostic.note(explainCycle());
    const auto sends = [](const BlockedProcess& each) { return sendsMessage(each.operation); };
    if (std::any_of(result.blocked.begin(), result.blocked.end(), sends)) {
      diagnostic.note("Channels are synchronous in this run, so a sender waits for its receiver.");
    }
  }

 private:
  // Waiters are known by their index in `waiters_`, where `main` is first.
  static int64_t otherEnd(const Process& process) {
    return process.waitsOn.as<Channel>()->end(process.waitsOn.side() ^ 1U).bits;
  }
  const std::vector<uint32_t>& holdersFor(uint32_t waiter) const {
    return holders_.at(otherEnd(*waiters_[waiter]));
  }
  std::string nameOf(uint32_t waiter) const { return machine_.describe(*waiters_[waiter]); }

  void findHolders() {
    for (const Process* process : waiters_) holders_[otherEnd(*process)];
    EndFinder finder(fieldsSearched, EndFinder::Queues::Searched);
    for (uint32_t waiter = 0; waiter < waiters_.size(); ++waiter) {
      const auto hold = [&](int64_t end) {
        const auto entry = holders_.find(end);
        if (entry != holders_.end() && entry->second.size() < holdersKept) entry->second.push_back(waiter);
      };
      std::vector<Value> held{waiters_[waiter]->waitsOn};
      if (waiter == 0) held.insert(held.end(), machine_.held_.begin(), machine_.held_.end());
      machine_.forEachLiveRegister(*waiters_[waiter], [&](Value value) {
        if (value.isPointer()) held.push_back(value);
      });
      for (const Value end : finder.endsIn(std::move(held))) {
        hold(end.bits);
        // Whoever has one of the console's streams keeps the others from getting one.
        if (const Value provider = machine_.providerBehind(end); provider.isEnd()) {
          hold(provider.as<Channel>()->end(1).bits);
        }
      }
    }
    keptEnds_ = finder.endsIn(machine_.kept_);
  }

  // Depth first, from `main`. A process waits for itself only if nobody else holds the end.
  void findCycle() {
    enum class Mark : uint8_t { New, OnPath, Done };
    std::vector<Mark> marks(waiters_.size(), Mark::New);
    std::vector<uint32_t> tried(waiters_.size());
    for (uint32_t start = 0; start < waiters_.size(); ++start) {
      if (marks[start] != Mark::New) continue;
      for (std::vector<uint32_t> path{start}; !path.empty();) {
        const uint32_t waiter = path.back();
        const std::vector<uint32_t>& holders = holdersFor(waiter);
        marks[waiter] = tried[waiter] < holders.size() ? Mark::OnPath : Mark::Done;
        if (marks[waiter] == Mark::Done) {
          path.pop_back();
          continue;
        }
        const uint32_t next = holders[tried[waiter]++];
        if (next == waiter && holders.size() > 1) continue;
        if (marks[next] == Mark::OnPath)
          return cycle_.assign(std::find(path.begin(), path.end(), next), path.end());
        if (marks[next] == Mark::New) path.push_back(next);
      }
    }
  }

  // `main`, the cycle, and then the others, as many as are listed.
  std::vector<uint32_t> mostTelling() const {
    std::vector<uint32_t> listed;
    std::vector<bool> isListed(waiters_.size());
    const auto list = [&](uint32_t waiter) {
      if (isListed[waiter] || listed.size() == processesListed) return;
      isListed[waiter] = true;
      listed.push_back(waiter);
    };
    list(0);
    for (const uint32_t waiter : cycle_) list(waiter);
    for (uint32_t waiter = 0; waiter < waiters_.size(); ++waiter) list(waiter);
    return listed;
  }

  std::vector<uint32_t> waitsFor(uint32_t waiter) const {
    std::vector<uint32_t> holders = holdersFor(waiter);
    if (holders.size() > 1) std::erase(holders, waiter);
    return holders;
  }

  BlockedProcess recordOf(uint32_t waiter) {
    const Process& process = *waiters_[waiter];
    BlockedProcess record{process.number, machine_.processName(process), machine_.lastOperation(process),
                          machine_.identify(process.waitsOn),
                          machine_.spanAt(machine_.whereaboutsOf(process))};
    for (const uint32_t holder : waitsFor(waiter)) record.waitsFor.push_back(waiters_[holder]->number);
    return record;
  }

  void labelPlaces(Diagnostic& diagnostic, const std::vector<BlockedProcess>& blocked,
                   const std::vector<uint32_t>& listed) const {
    for (size_t i = 1; i < blocked.size() && diagnostic.labels.size() < placesLabelled; ++i) {
      const std::optional<Span> span = blocked[i].span;
      const auto isThere = [&](const auto& other) { return other.span == span; };
      if (!span || std::any_of(diagnostic.labels.begin(), diagnostic.labels.end(), isThere)) continue;
      const bool alone = std::count_if(blocked.begin() + 1, blocked.end(), isThere) == 1;
      diagnostic.label(*span, nameOf(listed[i]) + (alone ? " waits here" : " and others wait here"));
    }
  }

  std::string explain(uint32_t waiter, const BlockedProcess& record) const {
    const std::vector<uint32_t> holders = waitsFor(waiter);
    const bool isKept =
        std::find(keptEnds_.begin(), keptEnds_.end(), Value{otherEnd(*waiters_[waiter])}) != keptEnds_.end();
    std::string who = !holders.empty() ? "" : isKept ? "a value of the top level" : "no process";
    const size_t named = std::min(holders.size(), holdersSpeltOut);
    for (size_t i = 0; i < named; ++i) {
      who += i == 0 ? "" : i + 1 == holders.size() ? " and " : ", ";
      who += holders[i] == waiter ? "it" : nameOf(holders[i]);
    }
    if (holders.size() > named) who += " and others";
    const std::string waits =
        nameOf(waiter) + " waits" + (record.span ? " on " + machine_.lineOf(*record.span) : "");
    if (waiters_[waiter]->waitsOn.as<Channel>()->belongsToLibrary()) {
      return fmt::format("{} for a stream of the console, which {} has not closed", waits, who);
    }
    return fmt::format("{} {} on channel {}; {} {} the other end{}", waits, purposeOf(record.operation),
                       record.channel.channel, who, holders.size() > 1 ? "hold" : "holds",
                       holders == std::vector{waiter} ? " itself" : "");
  }

  std::string explainCycle() const {
    if (cycle_.size() == 1) return fmt::format("The cycle: {} waits for itself.", nameOf(cycle_.front()));
    std::string text = fmt::format("The cycle: {} waits for ", nameOf(cycle_.front()));
    constexpr size_t linksSpeltOut = 5;
    for (size_t i = 1; i < std::min(cycle_.size(), linksSpeltOut); ++i)
      text += nameOf(cycle_[i]) + ", which waits for ";
    if (cycle_.size() <= linksSpeltOut) return text + nameOf(cycle_.front()) + '.';
    return fmt::format("{}{}, and so on round {} processes.", text, nameOf(cycle_[linksSpeltOut]),
                       withCommas(cycle_.size()));
  }

  Machine& machine_;
  std::vector<const Process*> waiters_;
  std::unordered_map<int64_t, std::vector<uint32_t>> holders_;  // by the bits of an end that is waited for
  std::vector<Value> keptEnds_;
  std::vector<uint32_t> cycle_;
};

void Machine::reportDeadlock() { DeadlockReport(*this).write(result_); }

}  // namespace parley::runtime
