#pragma once

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "api/analysis.h"
#include "cli/terminal.h"
#include "runtime/records.h"

namespace parley::cli {

// Those of a run are RunResult::exitCode.
namespace status {
inline constexpr int success = 0;
inline constexpr int rejected = 1;
inline constexpr int usage = 2;
inline constexpr int limit = 5;
}  // namespace status

// Ends the command with its message and status::usage.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Options {
  std::vector<std::string> operands;  // files, types or a code
  std::optional<Dialect> dialect;
  std::optional<bool> infer;
  std::optional<std::string> mainName;
  bool json = false;
  bool quiet = false;
  bool checksOnly = false;
  bool continues = false;
  std::optional<uint32_t> line;  // of a Markdown block's opening fence
  bool hasChannels = false;      // the mode in `run` was asked for
  std::optional<std::string> batchFile;
  std::optional<std::string> traceFile;
  std::optional<uint32_t> runs;
  std::optional<uint32_t> maxStates;
  RunOptions run{.maxMemory = uint64_t{2} << 30U};
};

// Does what the arguments, without the program's name, ask for. Returns the exit status.
int execute(std::vector<std::string> arguments, Terminal& terminal);

int checkCommand(const Options& options, Terminal& terminal);
int checkNotes(const std::string& path, const Options& options, Terminal& terminal);
int runCommand(const Options& options, Terminal& terminal);
int exploreCommand(const Options& options, Terminal& terminal);
int annotateCommand(const Options& options, Terminal& terminal);
int talkCommand(const Options& options, Terminal& terminal);
int equivCommand(const Options& options, Terminal& terminal);
int explainCommand(const Options& options, Terminal& terminal);

// What the commands share.
std::string loadBytes(const std::string& path, Terminal& terminal);
AnalysisOptions analysisOptions(const std::string& path, const Options& options, Terminal& terminal);
void printDiagnostics(const Diagnostics& diagnostics, const Sources& sources, const Options& options,
                      Terminal& terminal);
void printFailure(std::string_view message, Terminal& terminal);

// In the place of fmt::join, which would make the command load {fmt} and the C++ library at each start.
std::string joined(const std::vector<std::string>& words, std::string_view between);

}  // namespace parley::cli
