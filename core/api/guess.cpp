#include "api/guess.h"

#include <fmt/format.h>

#include <algorithm>

#include "source/limits.h"
#include "syntax/detect.h"
#include "syntax/parse.h"

namespace parley {
namespace {

// A short cut, which changes no answer. The opening goes first, to spare a long older program a pass.
bool isPlainlyFreeST5(const Tokens& tokens) {
  constexpr uint32_t opening = 1000;
  return leadOfFreeST5(tokens, opening) > 0 && !isWellFormed(tokens, Dialect::FreeST2) &&
         !isWellFormed(tokens, Dialect::FreeST3) && leadOfFreeST5(tokens) > 0;
}

// A label can be spelt so in any dialect, but the type `End` is early FreeST 3.
bool namesEnd(const Reading& reading) {
  return std::any_of(reading.diagnostics.begin(), reading.diagnostics.end(), [&](const Diagnostic& one) {
    return one.code == Code::UnknownType && reading.sources.text(one.span) == "End";
  });
}

// `tokens` are given up, if they have no faults.
std::unique_ptr<Reading> readAsOlder(const Decoded& text, const AnalysisOptions& options,
                                     std::optional<Dialect> shown, Tokens* tokens) {
  auto first = std::make_unique<Reading>(text, shown.value_or(Dialect::FreeST2), options, tokens);
  if (shown) return first;
  const auto asFreeST3 = [&] { return std::make_unique<Reading>(text, Dialect::FreeST3, options); };
  if (first->errorCount() > 0) {
    std::unique_ptr<Reading> second = asFreeST3();
    return second->errorCount() == 0 || namesEnd(*first) ? std::move(second) : std::move(first);
  }
  Diagnostics warnings;
  warnAboutGrouping(*first->mainFile, first->tree, first->names, warnings);
  if (!warnings.empty() && asFreeST3()->errorCount() == 0)
    first->diagnostics.insert(first->diagnostics.end(), warnings.begin(), warnings.end());
  return first;
}

// The errors that reading a program in the wrong dialect brings: of syntax, of names, and of what is left
// out.
size_t foreignErrorsIn(const Reading& reading) {
  return static_cast<size_t>(
      std::count_if(reading.diagnostics.begin(), reading.diagnostics.end(), [](const Diagnostic& one) {
        return severityOf(one.code) == Severity::Error &&
               (one.code >= Code::SourceTooLarge || one.code <= Code::UnknownConstructor ||
                one.code == Code::MissingSignature || one.code == Code::MissingTypeArgument);
      }));
}

// A slip in FreeST 2 or 3 can be good FreeST 5, where the program would then say nothing at all.
void warnOfSilentMain(Reading& newer, const Reading& older, const AnalysisOptions& options) {
  const std::optional<GlobalId> id = newer.checked->findGlobal(newer.names.intern(options.mainName));
  if (!id) return;
  const Global& main = newer.checked->program().globals[*id];
  if (main.signature == NodeId::None || main.initialiser == NodeId::None || main.type == TypeId::Unit) return;
  const Diagnostic& error =
      *std::find_if(older.diagnostics.begin(), older.diagnostics.end(),
                    [](const Diagnostic& one) { return severityOf(one.code) == Severity::Error; });
  report(newer.diagnostics, Code::FreeST5, newer.tree[main.binder].span,
         fmt::format("This program is read as FreeST 5, which does not print the value of `{}`.",
                     options.mainName))
      .note(fmt::format("As FreeST {} it has an error on line {}: {}", static_cast<int>(older.dialect),
                        older.sources.position(error.span.begin).line, error.message));
}

}  // namespace

std::unique_ptr<Reading> readInItsDialect(const Decoded& text, const AnalysisOptions& options) {
  if (options.dialect || text.text.size() > limits::sourceBytes)
    return std::make_unique<Reading>(text, options.dialect.value_or(Dialect::FreeST2), options);

  const SourceFile file{.text = text.text};
  Diagnostics faults;
  Tokens tokens(file, &faults);

  const auto asFreeST5 = [&] { return std::make_unique<Reading>(text, Dialect::FreeST5, options); };
  if (isPlainlyFreeST5(tokens)) return asFreeST5();

  std::unique_ptr<Reading> older =
      readAsOlder(text, options, detectDialect(tokens), faults.empty() ? &tokens : nullptr);
  if (older->errorCount() == 0) return older;
  const int lead = leadOfFreeST5(Tokens(file, nullptr));
  if (lead < 0) return older;
  std::unique_ptr<Reading> newer = asFreeST5();
  if (lead == 0 && newer->errorCount() == 0) warnOfSilentMain(*newer, *older, options);
  return lead > 0 || newer->errorCount() == 0 || foreignErrorsIn(*newer) < foreignErrorsIn(*older)
             ? std::move(newer)
             : std::move(older);
}

}  // namespace parley
