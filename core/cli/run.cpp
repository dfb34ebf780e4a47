#include "api/run.h"

#include <fmt/format.h>

#include "api/explore.h"
#include "api/trace_export.h"
#include "cli/commands.h"
#include "cli/loaded_program.h"

namespace parley::cli {
namespace {

// Short enough that output appears as it is printed.
constexpr uint64_t stepsBetweenFlushes = 500'000;

class TraceFile {
 public:
  TraceFile(const std::string& path, const Sources& sources, Terminal& terminal)
      : path_(path),
        export_(path.ends_with(".mmd") ? TraceFormat::Mermaid : TraceFormat::JsonLines, sources),
        terminal_(terminal) {
    if (path.ends_with(".fst"))
      throw UsageError(fmt::format("--trace would write over the program {}", path));
    write("", false);
  }

  void add(std::span<const TraceEvent> events) {
    if (!events.empty()) write(export_.add(events), true);
  }
  void finish(const RunResult& result) { write(export_.finish(result), true); }

 private:
  void write(std::string_view text, bool append) {
    if (path_ == "-") return terminal_.write(Stream::Out, text);
    if (!terminal_.writeFile(path_, text, append))
      throw UsageError(fmt::format("cannot write the trace to {}", path_));
  }

  std::string path_;
  TraceExport export_;
  Terminal& terminal_;
};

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

std::string replayCommand(const Options& options, uint32_t seed) {
  std::string command = fmt::format("parley run --seed={}", seed);
  if (options.run.channels == ChannelMode::Sync) command += " --channels=sync";
  if (options.dialect) command += fmt::format(" --dialect={}", static_cast<int>(*options.dialect));
  if (options.mainName) command += " --main=" + shellWord(*options.mainName);
  if (options.continues) command += " --continue";
  if (options.line) command += fmt::format(" --line={}", *options.line);
  return command + ' ' + shellWord(options.operands[0]);
}

std::string schedules(uint32_t count) { return fmt::format("{} schedule{}", count, count == 1 ? "" : "s"); }

const ExploreProgress& exploreToTheEnd(Exploration& exploration, bool showsProgress, Terminal& terminal) {
  for (;;) {
    const ExploreProgress& progress = exploration.advance(10 * stepsBetweenFlushes);
    const bool isOver = progress.status != ExploreStatus::Running;
    if (showsProgress) {
      const std::string line =
          isOver ? "" : fmt::format("Tried {} of {}", progress.tried, schedules(progress.runs));
      terminal.write(Stream::Error, fmt::format("\r{:60}\r", line));
    }
    if (isOver) return progress;
  }
}

}  // namespace

int runCommand(const Options& options, Terminal& terminal) {
  LoadedProgram program(options, terminal);
  const std::shared_ptr<Analysis>& analysis = program.analysis();
  if (!analysis) return status::rejected;
  std::optional<TraceFile> trace;
  if (options.traceFile == options.operands[0] && options.traceFile != "-")
    throw UsageError("--trace would write over the program");
  if (options.traceFile) trace.emplace(*options.traceFile, program.sources(), terminal);
  RunOptions runOptions = program.runOptions();
  runOptions.trace = trace.has_value();
  Run run(analysis, runOptions, program);
  while (!run.result().exitCode()) {
    run.advance(stepsBetweenFlushes);
    if (trace) trace->add(program.place(run.takeEvents()));
    if (!terminal.flush()) return status::usage;
  }
  const RunResult& result = run.result();
  if (trace) trace->finish(result);
  program.print(result.diagnostics);
  if (trace && result.droppedEvents > 0 && !options.quiet) {
    printFailure(
        fmt::format("the trace holds the first {} events and leaves out {}; --max-events raises the limit",
                    runOptions.maxEvents, result.droppedEvents),
        terminal);
  }
  return *result.exitCode();
}

int exploreCommand(const Options& options, Terminal& terminal) {
  LoadedProgram program(options, terminal);
  const std::shared_ptr<Analysis>& analysis = program.analysis();
  if (!analysis) return status::rejected;
  if (!analysis->main()) {
    terminal.write(Stream::Out, "The program has no `main`, so it has no schedules to try.\n");
    return status::success;
  }
  ExploreOptions plan{.channels = program.runOptions().channels, .maxMemory = options.run.maxMemory};
  plan.runs = options.runs.value_or(plan.runs);
  plan.maxSteps = options.run.maxSteps.value_or(plan.maxSteps);
  Exploration exploration(analysis, plan, program);
  const ExploreProgress& outcome =
      exploreToTheEnd(exploration, terminal.isInteractive(Stream::Error) && !options.quiet, terminal);
  if (outcome.result && outcome.seed) {
    program.print(outcome.result->diagnostics);
    terminal.write(
        Stream::Out,
        fmt::format("Found {} with seed {}, after trying {}. To replay it:\n  {}\n",
                    outcome.result->status == RunStatus::Deadlock ? "a deadlock" : "a run-time error",
                    *outcome.seed, schedules(outcome.tried), replayCommand(options, *outcome.seed)));
    return *outcome.result->exitCode();
  }
  terminal.write(
      Stream::Out,
      fmt::format("Found no deadlock or run-time error in {}. This is no proof that there is none.\n",
                  schedules(outcome.tried)));
  if (outcome.unfinished > 0) {
    terminal.write(
        Stream::Out,
        fmt::format("{} of them reached a limit before the end; each may take {} steps (--max-steps).\n",
                    outcome.unfinished, plan.maxSteps));
  }
  return status::success;
}

}  // namespace parley::cli
