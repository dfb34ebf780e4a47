#include "diagnostics/explanation.h"

#include <string>

#include "source/embedded.h"

namespace parley {

std::span<const EmbeddedFile> explanationFiles();

namespace {

// Returns what stands before the separator, and leaves in `rest` what follows it.
std::string_view takeUntil(std::string_view& rest, std::string_view separator) {
  const std::string_view taken = rest.substr(0, rest.find(separator));
  rest.remove_prefix(std::min(rest.size(), taken.size() + separator.size()));
  return taken;
}

std::string_view takeExample(std::string_view& rest) {
  const std::string_view example = takeUntil(rest, "\n~~~\n");
  return {example.data(), example.size() + 1};
}

}  // namespace

// An entry is `## code: Title`, text, a block that opens with `~~~wrong [arguments]`, and one with
// `~~~mended`.
std::optional<Explanation> explain(std::string_view code) {
  const std::string heading = "\n## " + std::string(code) + ": ";
  for (const EmbeddedFile& file : explanationFiles()) {
    std::string_view rest = file.text;
    takeUntil(rest, heading);
    if (rest.empty()) continue;
    Explanation entry;
    entry.title = takeUntil(rest, "\n\n");
    entry.text = takeUntil(rest, "\n\n~~~wrong");
    const std::string_view arguments = takeUntil(rest, "\n");
    entry.arguments = arguments.empty() ? "check example.fst" : arguments.substr(1);
    entry.wrong = takeExample(rest);
    takeUntil(rest, "~~~mended\n");
    entry.mended = takeExample(rest);
    return entry;
  }
  return std::nullopt;
}

}  // namespace parley
