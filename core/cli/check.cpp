#include "api/json.h"
#include "cli/commands.h"
#include "cli/markdown/document.h"

namespace parley::cli {
namespace {

int checkProgram(const std::string& path, const Options& options, Terminal& terminal) {
  const Analysis analysis(loadBytes(path, terminal), analysisOptions(path, options, terminal));
  if (options.json) {
    terminal.write(Stream::Out, checkJson(analysis) + '\n');
  } else {
    printDiagnostics(analysis.diagnostics(), analysis.sources(), options, terminal);
  }
  return analysis.hasErrors() ? status::rejected : status::success;
}

}  // namespace

int checkCommand(const Options& options, Terminal& terminal) {
  int worst = status::success;
  for (const std::string& path : options.operands) {
    try {
      worst = std::max(worst, (isMarkdown(path) ? checkNotes : checkProgram)(path, options, terminal));
    } catch (const UsageError& error) {
      printFailure(error.what(), terminal);
      worst = status::usage;
    }
  }
  return worst;
}

}  // namespace parley::cli
