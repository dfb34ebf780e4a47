#include "api/talk.h"

#include <fmt/format.h>

#include "cli/loaded_program.h"
#include "diagnostics/excerpt.h"
#include "runtime/failure.h"

namespace parley::cli {
namespace {

constexpr uint64_t stepsBetweenEntries = 500'000;
constexpr uint64_t stepsOfALoop = 200'000'000;

// The reader and the process share the standard input, so each takes one line at a time.
class LineHost final : public Host {
 public:
  explicit LineHost(Host& outside) : outside_(outside) {}

  InputState read(std::string& buffer) override {
    size_t end = pending_.find('\n', taken_);
    while (end == std::string::npos && !hasEnded_) {
      pending_.erase(0, std::exchange(taken_, 0));
      const size_t searched = pending_.size();
      hasEnded_ = outside_.read(pending_) == InputState::Ended;
      end = pending_.find('\n', searched);
    }
    if (taken_ == pending_.size()) return InputState::Ended;
    const size_t start = std::exchange(taken_, std::min(end, pending_.size() - 1) + 1);
    buffer.append(pending_, start, taken_ - start);
    return InputState::More;
  }
  void write(Stream stream, std::string_view text) override { outside_.write(stream, text); }
  std::optional<std::string> readFile(const std::string& path) override { return outside_.readFile(path); }
  bool writeFile(const std::string& path, std::string_view text, bool append) override {
    return outside_.writeFile(path, text, append);
  }

 private:
  Host& outside_;
  std::string pending_;
  size_t taken_ = 0;
  bool hasEnded_ = false;
};

std::string expectationAt(const TalkEnd& end) {
  std::string text = end.type;
  if (end.next == TalkAction::Argument) text = "an argument of type " + text;
  if (end.next == TalkAction::Send) text = (end.takesType ? "a type of kind " : "a value of type ") + text;
  if (end.next == TalkAction::Receive) text.clear();
  for (const std::string& offer : end.offers) (text += text.empty() ? "" : " | ") += offer;
  return text;
}

class Talker {
 public:
  Talker(const Options& options, LoadedProgram& program, Terminal& terminal)
      : options_(options),
        program_(program),
        terminal_(terminal),
        host_(program),
        conversation_(program.analysis(), options.operands[1], {}, program.runOptions(), host_) {}

  int talk() {
    while (settle() == TalkStatus::Waiting) {
      if (!terminal_.flush()) return status::usage;
      const std::vector<TalkEnd> ends = conversation_.ends();
      if (takeOnlyStep(ends)) continue;
      if (!line_) line_ = readLine(ends);
      if (line_) {
        sayLine(ends);
      } else if (const std::optional<int> status = endOfInput(ends)) {
        return *status;
      }
    }
    program_.print(conversation_.diagnostics());
    switch (conversation_.status()) {
      case TalkStatus::Done:
        return status::success;
      case TalkStatus::Rejected:
        return status::rejected;
      case TalkStatus::Error:
        return *RunResult{RunStatus::Error}.exitCode();
      case TalkStatus::Deadlock:
        return *RunResult{RunStatus::Deadlock}.exitCode();
      case TalkStatus::Limit:
        return status::limit;
      default:
        return status::usage;
    }
  }

 private:
  TalkStatus settle() {
    const uint64_t start = conversation_.steps();
    bool hasWarned = options_.quiet;
    for (;;) {
      const TalkStatus status = conversation_.advance(stepsBetweenEntries);
      for (const TalkEntry& entry : conversation_.takeEntries()) {
        if (!isUndoing_) show(entry);
      }
      if (status >= TalkStatus::Waiting || !terminal_.flush()) {
        isUndoing_ = false;
        return status;
      }
      if (conversation_.steps() - start > stepsOfALoop && !std::exchange(hasWarned, true)) {
        printFailure(fmt::format("the process has taken {} steps and may be in a loop; Ctrl+C stops it",
                                 runtime::withCommas(stepsOfALoop)),
                     terminal_);
      }
    }
  }

  void show(const TalkEntry& entry) {
    if (firstEnd_.empty()) firstEnd_ = entry.end;
    hasSeveralEnds_ |= !entry.end.empty() && entry.end != firstEnd_;
    const std::string end = hasSeveralEnds_ ? entry.end + ": " : "";
    if (entry.action == TalkAction::Print) {
      terminal_.write(entry.stream, entry.text);
    } else if (entry.action == TalkAction::Receive || entry.action == TalkAction::Match) {
      terminal_.write(Stream::Out, fmt::format("{}{} {}\n", end,
                                               entry.action == TalkAction::Match ? '&' : '?', entry.text));
    } else if (entry.action == TalkAction::Return && !entry.text.empty()) {
      terminal_.write(Stream::Out, fmt::format("= {}\n", entry.text));
    }
  }

  static bool hasChoice(const TalkEnd& end) { return !end.isShared && end.next != TalkAction::Receive; }

  // Closes, and goes on with a long stream.
  bool takeOnlyStep(const std::vector<TalkEnd>& ends) {
    const bool mustWait = std::none_of(ends.begin(), ends.end(), hasChoice);
    for (const TalkEnd& end : ends) {
      if (end.next == TalkAction::Close || (mustWait && !end.isShared && !end.offers.empty()))
        return !conversation_.say(end.name + ": " + end.offers[0]);
    }
    return false;
  }

  std::optional<std::string> readLine(const std::vector<TalkEnd>& ends) {
    hasSeveralEnds_ |= ends.size() > 1;
    for (;;) {
      if (terminal_.isInteractive(Stream::Error) && !options_.quiet) {
        terminal_.write(Stream::Error, printable(expectations(ends)) + " > ");
      }
      std::string line;
      if (host_.read(line) == InputState::Ended) return std::nullopt;
      ++lineNumber_;
      line.erase(line.find_last_not_of(" \t\r\n") + 1).erase(0, line.find_first_not_of(" \t"));
      if (lineNumber_ == 1 && line.starts_with("\xEF\xBB\xBF")) line.erase(0, 3);
      if (!line.empty() && !line.starts_with("--")) return line;
    }
  }

  std::string expectations(const std::vector<TalkEnd>& ends) const {
    std::string text;
    for (const TalkEnd& end : ends) {
      if (const std::string expected = expectationAt(end); !expected.empty())
        text += (text.empty() ? "" : "; ") + (hasSeveralEnds_ ? end.name + ": " : "") + expected;
    }
    return text;
  }

  void sayLine(const std::vector<TalkEnd>& ends) {
    const std::string line = *std::exchange(line_, std::nullopt);
    const bool isRetry = std::exchange(isRetry_, false);
    if (line == ":client") {
      return terminal_.write(Stream::Out, conversation_.client().value_or("-- No client can be written.\n"));
    }
    if (line == ":undo") {
      if (linesBefore_.empty()) return printFailure("there is no line to undo", terminal_);
      // The steps that were taken for the reader go too.
      for (size_t count = conversation_.lines().size(); count > linesBefore_.back(); --count)
        conversation_.undo();
      linesBefore_.pop_back();
      isUndoing_ = true;
      return;
    }
    const size_t before = conversation_.lines().size();
    const std::optional<Diagnostic> refused = conversation_.say(line);
    if (!refused) return linesBefore_.push_back(before);
    // With no session open, the line is for the next one that a shared channel has to give.
    if (!isRetry && std::none_of(ends.begin(), ends.end(), hasChoice)) {
      for (const TalkEnd& end : ends) {
        if (!end.givesChannel || end.offers.empty() || conversation_.say(end.name + ": receive")) continue;
        line_ = line;
        isRetry_ = true;
        return;
      }
    }
    std::string message = fmt::format("line {} is refused. {}", lineNumber_, refused->message);
    for (const std::string& note : refused->notes) (message += ' ') += note;
    printFailure(message, terminal_);
  }

  // Gives nothing if the conversation goes on.
  std::optional<int> endOfInput(const std::vector<TalkEnd>& ends) {
    if (std::any_of(ends.begin(), ends.end(), hasChoice)) {
      printFailure("the input ended before the protocol did. Expected " + expectations(ends), terminal_);
      return status::rejected;
    }
    for (const TalkEnd& end : ends) {
      if (!end.isShared && !conversation_.say(end.name + ": receive")) return std::nullopt;
    }
    return status::success;
  }

  const Options& options_;
  LoadedProgram& program_;
  Terminal& terminal_;
  LineHost host_;
  Conversation conversation_;
  std::optional<std::string> line_;  // read, and not yet said
  uint64_t lineNumber_ = 0;
  std::vector<size_t> linesBefore_;  // for each of the reader's lines, how many had been said
  std::string firstEnd_;
  bool hasSeveralEnds_ = false;
  bool isRetry_ = false;
  bool isUndoing_ = false;
};

}  // namespace

int talkCommand(const Options& options, Terminal& terminal) {
  if (options.operands[0] == "-")
    throw UsageError("talk reads your lines from the standard input, so the program must be a file");
  LoadedProgram program(options, terminal);
  if (!program.analysis()) return status::rejected;
  return Talker(options, program, terminal).talk();
}

}  // namespace parley::cli
