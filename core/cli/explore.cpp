#include "api/explore.h"

#include <fmt/format.h>

#include "api/json.h"
#include "cli/loaded_program.h"
#include "runtime/failure.h"

namespace parley::cli {
namespace {

constexpr uint64_t stepsBetweenReports = 5'000'000;

std::string shellWord(const std::string& word) {
  const auto isPlain = [](char byte) {
    return std::isalnum(static_cast<unsigned char>(byte)) != 0 ||
           std::string_view("_-./=+").find(byte) != std::string_view::npos;
  };
  if (std::all_of(word.begin(), word.end(), isPlain)) return word;
  std::string quoted = "'";
  for (const char byte : word) quoted += byte == '\'' ? std::string("'\\''") : std::string(1, byte);
  return quoted + "'";
}

// The failure's own flag, and those that decide what the program means.
std::vector<std::string> replayFlags(const Options& options, const ExploreProgress& outcome) {
  std::vector flags{outcome.seed ? fmt::format("--seed={}", *outcome.seed)
                                 : "--schedule=" + outcome.schedule.value_or("")};
  if (options.run.channels == ChannelMode::Sync) flags.emplace_back("--channels=sync");
  if (options.dialect) flags.push_back(fmt::format("--dialect={}", static_cast<int>(*options.dialect)));
  if (options.infer.value_or(false)) flags.emplace_back("--infer");
  if (options.mainName) flags.push_back("--main=" + *options.mainName);
  if (options.continues) flags.emplace_back("--continue");
  if (options.line) flags.push_back(fmt::format("--line={}", *options.line));
  return flags;
}

std::string numberOf(uint32_t count, std::string_view noun) {
  return fmt::format("{} {}{}", runtime::withCommas(count), noun, count == 1 ? "" : "s");
}

const ExploreProgress& exploreToTheEnd(Exploration& exploration, bool showsProgress, Terminal& terminal) {
  for (;;) {
    const ExploreProgress& progress = exploration.advance(stepsBetweenReports);
    const bool isOver = progress.status != ExploreStatus::Running;
    if (showsProgress) {
      const std::string line = isOver
                                   ? ""
                                   : fmt::format("Tried {} and searched {}", numberOf(progress.tried, "seed"),
                                                 numberOf(progress.states, "state"));
      terminal.write(Stream::Error, fmt::format("\r{:60}\r", line));
    }
    if (isOver) return progress;
  }
}

std::string verdictJson(const Options& options, const ExploreProgress& outcome) {
  std::string json =
      fmt::format(R"({{"verdict": "{}", "states": {})", nameOf(outcome.verdict), outcome.states);
  if (outcome.result) {
    std::vector<std::string> flags = replayFlags(options, outcome);
    for (std::string& flag : flags) flag = jsonString(flag);
    json += fmt::format(R"(, "replay": [{}])", joined(flags, ", "));
  }
  if (outcome.limit) json += fmt::format(R"(, "limit": "{}")", nameOf(*outcome.limit));
  return json + "}\n";
}

std::string describeFailure(const Options& options, const ExploreProgress& outcome) {
  std::vector<std::string> words = replayFlags(options, outcome);
  words.push_back(options.operands[0]);
  if (!options.run.arguments.empty()) words.emplace_back("--");
  words.insert(words.end(), options.run.arguments.begin(), options.run.arguments.end());
  for (std::string& word : words) word = shellWord(word);
  return fmt::format("Found {} {}. To replay it:\n  parley run {}\n",
                     outcome.verdict == ExploreVerdict::Deadlock ? "a deadlock" : "a run-time error",
                     outcome.seed ? fmt::format("with seed {}, after trying {}", *outcome.seed,
                                                numberOf(outcome.tried, "schedule"))
                                  : fmt::format("after searching {}", numberOf(outcome.states, "state")),
                     joined(words, " "));
}

std::string describeProof(const ExploreOptions& plan, const ExploreProgress& outcome) {
  constexpr std::string_view inputs[] = {"", " and this input", " and these files",
                                         ", this input and these files"};
  return fmt::format("Proved: no schedule reaches a deadlock or a run-time error, with {} channels{}.\n{}\n",
                     plan.channels == ChannelMode::Sync ? "synchronous" : "buffered",
                     inputs[(outcome.readsInput ? 1 : 0) + (outcome.readsFiles ? 2 : 0)],
                     outcome.oneRun
                         ? "One run is enough: no two processes compete for an end of a channel, as on "
                           "linear channels they never\ncan, so the order of their steps changes nothing."
                         : fmt::format("The search covered every order that matters, in {}.",
                                       numberOf(outcome.states, "state")));
}

std::string describeDoubt(const ExploreOptions& plan, const ExploreProgress& outcome) {
  const uint64_t moreStates =
      std::min<uint64_t>(UINT32_MAX, uint64_t{10} * std::max(plan.maxStates, ExploreOptions{}.maxStates));
  const std::string reasons[] = {
      "The search reached its limit of states; --max-states raises it.",
      fmt::format("The search did all the work that its limit of states allows; --max-states={} allows more.",
                  moreStates),
      fmt::format("The search reached its memory limit of {}; --max-memory raises it.",
                  runtime::describeBytes(plan.maxMemory)),
      "The search met a schedule that passes a fixed limit of a run, on calls or on processes."};
  std::string text =
      fmt::format("Unknown: found no deadlock or run-time error in {} and {}. This is no proof.\n{}\n",
                  numberOf(outcome.tried, "schedule"), numberOf(outcome.states, "state"),
                  reasons[static_cast<size_t>(outcome.limit.value_or(ExploreLimit::Run))]);
  if (outcome.unfinished > 0) {
    text += fmt::format(
        "{} reached a limit before the end; each may take {} steps (--max-steps).\n"
        "No search ends if a counter, a queue or the number of processes grows for ever.\n",
        numberOf(outcome.unfinished, "schedule"), runtime::withCommas(plan.maxSteps));
  }
  return text;
}

}  // namespace

int exploreCommand(const Options& options, Terminal& terminal) {
  LoadedProgram program(options, terminal);
  const std::shared_ptr<Analysis>& analysis = program.analysis();
  if (!analysis) return status::rejected;
  if (!analysis->isRunnable() && !options.json) {
    terminal.write(Stream::Out,
                   fmt::format("The program has no {}, so it has no schedules to try.\n",
                               analysis->dialect() == Dialect::FreeST5 ? "value to evaluate" : "`main`"));
    return status::success;
  }
  ExploreOptions plan{.channels = program.runOptions().channels, .maxMemory = options.run.maxMemory};
  plan.arguments = program.runOptions().arguments;
  plan.programName = program.runOptions().programName;
  plan.environment = program.runOptions().environment;
  plan.runs = options.runs.value_or(plan.runs);
  plan.maxSteps = options.run.maxSteps.value_or(plan.maxSteps);
  plan.maxStates = options.maxStates.value_or(plan.maxStates);
  Exploration exploration(analysis, plan, program);
  const ExploreProgress& outcome =
      exploreToTheEnd(exploration, terminal.isInteractive(Stream::Error) && !options.quiet, terminal);
  if (outcome.result) program.print(outcome.result->diagnostics);
  terminal.write(Stream::Out, options.json                                ? verdictJson(options, outcome)
                              : outcome.result                            ? describeFailure(options, outcome)
                              : outcome.verdict == ExploreVerdict::Proved ? describeProof(plan, outcome)
                                                                          : describeDoubt(plan, outcome));
  return outcome.result ? *outcome.result->exitCode() : status::success;
}

}  // namespace parley::cli
