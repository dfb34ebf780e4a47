#include "api/analysis.h"

#include <algorithm>

#include "api/guess.h"
#include "source/limits.h"
#include "source/sorting.h"
#include "syntax/parse.h"
#include "syntax/slips/pasted.h"

namespace parley {
namespace {

// The warning about the dialect says more, and takes over the fix.
void mergeWarningsAboutMain(Diagnostics& diagnostics) {
  const auto find = [&](Code code) {
    return std::find_if(diagnostics.begin(), diagnostics.end(),
                        [&](const Diagnostic& one) { return one.code == code; });
  };
  const auto idle = find(Code::UnusedMain);
  const auto guessed = find(Code::FreeST5);
  if (idle == diagnostics.end() || guessed == diagnostics.end()) return;
  guessed->fixes = idle->fixes;
  diagnostics.erase(idle);
}

void proveFixes(Reading& reading, const AnalysisOptions& options) {
  tryProposals(reading.diagnostics, reading.checked->proposals(), *reading.mainFile, [&](std::string text) {
    Reading mended(Decoded{std::move(text)}, reading.dialect, options);
    return std::pair(std::move(mended.diagnostics), mended.checked->proposals());
  });
}

// A fix for every line of a huge file would be slow to pass on, and for an editor to apply.
void mergeManyEdits(Fix& fix, const Sources& sources) {
  constexpr size_t mostEdits = 1000;
  if (fix.edits.size() <= mostEdits) return;
  Span whole = fix.edits[0].span;
  for (const Edit& edit : fix.edits) whole = cover(whole, edit.span);
  fix.edits = {{whole, applyFix(fix, sources.text(whole), whole.begin)}};
}

}  // namespace

constexpr const char* expressionFile = "the expression";

struct Analysis::State {
  std::unique_ptr<Reading> reading;
  Symbol mainName;
  bool infers = false;
};

Analysis::Analysis(std::string_view bytes, const AnalysisOptions& options)
    : state_(std::make_unique<State>(State{readInItsDialect(decode(bytes), options), Symbol::None})) {
  Reading& reading = *state_->reading;
  state_->mainName = reading.names.intern(options.mainName);
  state_->infers = options.infer.value_or(reading.dialect == Dialect::FreeST5);
  if (Diagnostics cause; hasErrors() && reportPastedText(*reading.mainFile, cause))
    reading.diagnostics = std::move(cause);
  if (options.provesFixes) mergeWarningsAboutMain(reading.diagnostics);
  proveFixes(reading, options);
  for (Diagnostic& diagnostic : reading.diagnostics) {
    for (Fix& fix : diagnostic.fixes) mergeManyEdits(fix, reading.sources);
  }
  sortStably(reading.diagnostics,
             [](const Diagnostic& a, const Diagnostic& b) { return a.span.begin < b.span.begin; });
}

Analysis::~Analysis() = default;

Dialect Analysis::dialect() const { return state_->reading->dialect; }
bool Analysis::infers() const { return state_->infers; }
const Diagnostics& Analysis::diagnostics() const { return state_->reading->diagnostics; }
bool Analysis::hasErrors() const { return state_->reading->errorCount() > 0; }
const Sources& Analysis::sources() const { return state_->reading->sources; }
const SourceFile& Analysis::mainFile() const { return *state_->reading->mainFile; }
NodeId Analysis::mainModule() const { return state_->reading->mainModule; }
Names& Analysis::names() { return state_->reading->names; }
const Tree& Analysis::tree() const { return state_->reading->tree; }
CheckedProgram& Analysis::checked() { return *state_->reading->checked; }

std::optional<GlobalId> Analysis::main() const {
  const CheckedProgram& checked = *state_->reading->checked;
  const std::optional<GlobalId> found = checked.findGlobal(state_->mainName);
  return found && !checked.program().globals[*found].inLibrary ? found : std::nullopt;
}

bool Analysis::isRunnable() const {
  if (dialect() != Dialect::FreeST5) return main().has_value();
  return !state_->reading->checked->program().initialisers.empty();
}

void Analysis::showAs(std::vector<ShownPart> parts, Diagnostics diagnostics) {
  state_->reading->sources.showAs(mainFile(), std::move(parts));
  state_->reading->diagnostics = std::move(diagnostics);
}

Expression Analysis::readExpression(std::string_view text, std::optional<TypeId> type) {
  Reading& reading = *state_->reading;
  const SourceFile& file =
      reading.sources.add(expressionFile, decode(text.substr(0, limits::sourceBytes)).text);
  Expression expression;
  expression.node = parseExpression(file, reading.dialect, reading.names, reading.tree, expression.errors);
  std::erase_if(expression.errors,
                [](const Diagnostic& one) { return severityOf(one.code) != Severity::Error; });
  if (expression.errors.empty())
    expression.type = reading.checked->checkExpression(expression.node, type, expression.errors);
  return expression;
}

bool Analysis::isInExpression(Span span) const { return sources().fileAt(span.begin).name == expressionFile; }

TypeId Analysis::readType(std::string_view text, Diagnostics& diagnostics) {
  Reading& reading = *state_->reading;
  const SourceFile& file = reading.sources.add("type", decode(text.substr(0, limits::sourceBytes)).text);
  const size_t before = diagnostics.size();
  const NodeId type = parseType(file, reading.dialect, reading.names, reading.tree, diagnostics);
  return diagnostics.size() > before ? TypeId::Error : reading.checked->elaborate(type, diagnostics);
}

}  // namespace parley
