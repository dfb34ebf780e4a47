#include "api/guess.h"

#include "source/limits.h"
#include "syntax/detect.h"
#include "syntax/parse.h"

namespace parley {
namespace {

// `tokens` are given up, if they have no faults.
std::unique_ptr<Reading> readAsOlder(const Decoded& text, const AnalysisOptions& options,
                                     std::optional<Dialect> shown, Tokens* tokens) {
  auto first = std::make_unique<Reading>(text, shown.value_or(Dialect::FreeST2), options, tokens);
  if (shown) return first;
  const auto asFreeST3 = [&] { return std::make_unique<Reading>(text, Dialect::FreeST3, options); };
  if (first->errorCount() > 0) {
    std::unique_ptr<Reading> second = asFreeST3();
    return second->errorCount() == 0 ? std::move(second) : std::move(first);
  }
  Diagnostics warnings;
  warnAboutGrouping(*first->mainFile, first->tree, first->names, warnings);
  if (!warnings.empty() && asFreeST3()->errorCount() == 0)
    first->diagnostics.insert(first->diagnostics.end(), warnings.begin(), warnings.end());
  return first;
}

}  // namespace

std::unique_ptr<Reading> readInItsDialect(const Decoded& text, const AnalysisOptions& options) {
  if (options.dialect || text.text.size() > limits::sourceBytes)
    return std::make_unique<Reading>(text, options.dialect.value_or(Dialect::FreeST2), options);

  const SourceFile file{.text = text.text};
  Diagnostics faults;
  Tokens tokens(file, &faults);
  const std::optional<Dialect> shown = detectDialect(tokens);
  const int lead = leadOfFreeST5(tokens);
  const auto asFreeST5 = [&] { return std::make_unique<Reading>(text, Dialect::FreeST5, options); };
  if (lead > 0 && !isWellFormed(tokens, Dialect::FreeST2) && !isWellFormed(tokens, Dialect::FreeST3))
    return asFreeST5();

  std::unique_ptr<Reading> older = readAsOlder(text, options, shown, faults.empty() ? &tokens : nullptr);
  if (older->errorCount() == 0 || lead < 0) return older;
  std::unique_ptr<Reading> newer = asFreeST5();
  // FreeST 5 allows more, so it would have an error or two less in many a program that is not meant as that.
  return lead > 0 || 2 * newer->errorCount() <= older->errorCount() ? std::move(newer) : std::move(older);
}

}  // namespace parley
