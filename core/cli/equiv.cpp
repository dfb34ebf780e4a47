#include <fmt/format.h>

#include "api/compare.h"
#include "api/json.h"
#include "cli/commands.h"
#include "diagnostics/excerpt.h"
#include "source/decode.h"

namespace parley::cli {
namespace {

using Verdict = Comparison::Verdict;

constexpr size_t largestBatch = 256U << 20U;

// Every line gets its answer. The status says whether all could be answered, not what the answers were.
int compareBatch(const std::string& path, TypeComparer& comparer, Terminal& terminal) {
  const Loaded loaded = terminal.load(path, largestBatch);
  if (!loaded.failure.empty()) throw UsageError(fmt::format("cannot read {}: {}", path, loaded.failure));
  if (loaded.bytes.size() > largestBatch) {
    printFailure(fmt::format("a batch may hold {} MiB", largestBatch >> 20U), terminal);
    return status::rejected;
  }
  const std::string text = decode(loaded.bytes).text;
  int worst = status::success;
  for (size_t begin = 0; begin < text.size();) {
    const size_t end = std::min(text.find('\n', begin), text.size());
    const Comparison comparison = comparer.compareLine(std::string_view(text).substr(begin, end - begin));
    terminal.write(Stream::Out, comparisonJson(comparison) + '\n');
    if (comparison.verdict == Verdict::IllFormed) worst = status::usage;
    if (comparison.verdict == Verdict::TooComplex) worst = std::max(worst, status::rejected);
    begin = end + 1;
  }
  return worst;
}

}  // namespace

int equivCommand(const Options& options, Terminal& terminal) {
  if (options.operands.size() != (options.batchFile ? 0 : 2)) {
    throw UsageError("equiv takes two types, each in quotes, or --batch FILE");
  }
  TypeComparer comparer(options.dialect);
  if (options.batchFile) return compareBatch(*options.batchFile, comparer, terminal);
  const Comparison comparison = comparer.compare(options.operands[0], options.operands[1]);
  if (options.json) {
    terminal.write(Stream::Out, comparisonJson(comparison) + '\n');
  } else if (comparison.verdict == Verdict::Equivalent) {
    terminal.write(Stream::Out, "Equivalent.\n");
  } else if (comparison.verdict == Verdict::Different) {
    terminal.write(Stream::Out, fmt::format("Not equivalent. {}\n", printable(comparison.message)));
  } else if (comparison.diagnostics.empty()) {
    printFailure(comparison.message, terminal);
  } else {
    printDiagnostics(comparison.diagnostics, comparer.sources(), options, terminal);
  }
  if (comparison.verdict == Verdict::Equivalent) return status::success;
  return comparison.verdict == Verdict::IllFormed ? status::usage : status::rejected;
}

}  // namespace parley::cli
