#include "api/annotate.h"

#include <fmt/format.h>

#include "cli/commands.h"
#include "source/limits.h"

namespace parley::cli {

int annotateCommand(const Options& options, Terminal& terminal) {
  const std::string& path = options.operands[0];
  const std::string bytes = loadBytes(path, terminal);
  AnalysisOptions reading = analysisOptions(path, options, terminal);
  if (reading.infer == false)
    throw UsageError("annotate writes in what is inferred, so it cannot take --no-infer");
  auto analysis = std::make_unique<Analysis>(bytes, reading);
  // There is nothing to write into FreeST 2 or 3 unless it leaves something out.
  if (analysis->hasErrors() && analysis->dialect() != Dialect::FreeST5) {
    reading.infer = true;
    analysis = std::make_unique<Analysis>(bytes, reading);
  }
  if (analysis->hasErrors()) {
    printDiagnostics(analysis->diagnostics(), analysis->sources(), options, terminal);
    return status::rejected;
  }
  try {
    terminal.write(Stream::Out, annotate(*analysis));
  } catch (const TooComplex& limit) {
    printFailure(fmt::format("{} is too complex to annotate: {}", path, limit.what()), terminal);
    return status::rejected;
  }
  return status::success;
}

}  // namespace parley::cli
