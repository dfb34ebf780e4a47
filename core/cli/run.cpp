#include "api/run.h"

#include <fmt/format.h>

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

}  // namespace

int runCommand(const Options& options, Terminal& terminal) {
  LoadedProgram program(options, terminal);
  const std::shared_ptr<Analysis>& analysis = program.analysis();
  if (!analysis) return status::rejected;
  if (options.checksOnly) return status::success;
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

}  // namespace parley::cli
