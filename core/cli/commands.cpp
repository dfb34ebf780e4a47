#include "cli/commands.h"

#include <fmt/format.h>

#include "diagnostics/excerpt.h"
#include "diagnostics/render.h"
#include "source/limits.h"

namespace parley::cli {
namespace {

// Enough for the analysis to see that a file is too large in any encoding, without reading an endless one.
constexpr size_t mostBytesRead = size_t{limits::sourceBytes} * 8 + 8;

}  // namespace

std::string loadBytes(const std::string& path, Terminal& terminal) {
  Loaded loaded = terminal.load(path, mostBytesRead);
  if (!loaded.failure.empty()) throw UsageError(fmt::format("cannot read {}: {}", path, loaded.failure));
  return std::move(loaded.bytes);
}

AnalysisOptions analysisOptions(const std::string& path, const Options& options, Terminal& terminal) {
  AnalysisOptions result{.fileName = path, .dialect = options.dialect, .infer = options.infer};
  result.workingFolder = terminal.workingFolder();
  if (options.mainName) result.mainName = *options.mainName;
  const std::string folder = path.substr(0, path.rfind('/') + 1);
  result.readModule = [folder, &terminal](const std::string& module) -> std::optional<std::string> {
    const std::string found = module.starts_with('/') ? module : folder + module;
    Loaded loaded = terminal.load(found == "-" ? "./-" : found, mostBytesRead);
    if (!loaded.failure.empty()) return std::nullopt;
    return std::move(loaded.bytes);
  };
  return result;
}

void printDiagnostics(const Diagnostics& diagnostics, const Sources& sources, const Options& options,
                      Terminal& terminal) {
  Diagnostics shown;
  for (const Diagnostic& diagnostic : diagnostics) {
    if (!options.quiet || severityOf(diagnostic.code) == Severity::Error) shown.push_back(diagnostic);
  }
  if (shown.empty()) return;
  terminal.write(Stream::Error, render(shown, sources, {terminal.wantsColour(Stream::Error)}));
  if (terminal.isInteractive(Stream::Error) && !options.quiet) {
    terminal.write(Stream::Error,
                   fmt::format("\nFor an example, run `parley explain {}`.\n", nameOf(shown[0].code)));
  }
}

void printFailure(std::string_view message, Terminal& terminal) {
  terminal.write(Stream::Error, fmt::format("parley: {}\n", printable(message)));
}

std::string joined(const std::vector<std::string>& words, std::string_view between) {
  std::string text;
  for (const std::string& word : words) (text += text.empty() ? "" : between) += word;
  return text;
}

}  // namespace parley::cli
