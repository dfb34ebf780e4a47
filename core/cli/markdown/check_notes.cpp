// `parley check` on a Markdown file.
#include <fmt/format.h>

#include "api/json.h"
#include "api/talk.h"
#include "cli/commands.h"
#include "cli/markdown/document.h"

namespace parley::cli {
namespace {

enum class Outcome : uint8_t { Accepted, WrongOnPurpose, Rejected, Fragment, Ignored };

constexpr std::string_view outcomeNames[] = {"accepted", "wrong-on-purpose", "rejected", "fragment",
                                             "ignored"};
constexpr std::string_view outcomeWords[] = {"accepted", "wrong on purpose", "rejected", "no program",
                                             "ignored"};

bool isError(const Diagnostic& diagnostic) { return severityOf(diagnostic.code) == Severity::Error; }

class NotesCheck {
 public:
  explicit NotesCheck(Document& document) : diagnostics(document.diagnostics()), document_(document) {
    for (uint32_t index = 0; index < document.blocks().size(); ++index) outcomes_.push_back(check(index));
  }

  std::string blocksJson() const {
    std::vector<std::string> blocks;
    for (const CodeBlock& block : document_.blocks()) {
      std::vector<std::string> options;
      for (const auto& [name, value] : block.options)
        options.push_back(jsonString(name) + ": " + jsonString(value));
      blocks.push_back(fmt::format(R"({{"line": {}, "outcome": "{}", "options": {{{}}}, "source": {}}})",
                                   block.line, outcomeNames[static_cast<size_t>(outcomes_[blocks.size()])],
                                   joined(options, ", "), jsonString(block.text)));
    }
    return fmt::format("[{}]", joined(blocks, ", "));
  }

  // It says where the blocks are that nothing checked.
  std::string summary() const {
    std::vector<std::string> parts;
    for (size_t outcome = 0; outcome < std::size(outcomeWords); ++outcome) {
      std::vector<std::string> lines;
      for (size_t index = 0; index < outcomes_.size(); ++index) {
        if (static_cast<size_t>(outcomes_[index]) == outcome)
          lines.push_back(std::to_string(document_.blocks()[index].line));
      }
      if (lines.empty()) continue;
      parts.push_back(fmt::format("{} {}", lines.size(), outcomeWords[outcome]));
      if (static_cast<Outcome>(outcome) >= Outcome::Rejected)
        parts.back() += fmt::format(" (line{} {})", lines.size() > 1 ? "s" : "", joined(lines, ", "));
    }
    return fmt::format("{} block{}: {}", outcomes_.size(), outcomes_.size() > 1 ? "s" : "",
                       joined(parts, ", "));
  }

  Diagnostics diagnostics;
  std::optional<Dialect> firstDialect;

 private:
  void add(const Diagnostics& more) { diagnostics.insert(diagnostics.end(), more.begin(), more.end()); }

  Outcome check(uint32_t index) {
    const CodeBlock& block = document_.blocks()[index];
    if (block.option("ignore")) return Outcome::Ignored;
    if (const Diagnostics errors = document_.optionErrors(block); !errors.empty()) {
      add(errors);
      return Outcome::Rejected;
    }
    const CheckedBlock checked = document_.check(index);
    if (checked.program.is == BlockProgram::Is::Fragment) return Outcome::Fragment;
    const Analysis& analysis = *checked.analysis;
    if (!firstDialect) firstDialect = analysis.dialect();
    const std::optional<Exercise>& exercise = document_.exercise(index);
    if (exercise && !exercise->solution) return startsUnsolved(index) ? Outcome::Accepted : Outcome::Rejected;
    const auto expected = exercise ? std::nullopt : block.option("expect-error");
    if (expected && hasExpectedError(block, *expected, analysis)) return Outcome::WrongOnPurpose;
    Diagnostics found = analysis.diagnostics();
    // A warning about what was brought has been given at its own block.
    std::erase_if(found, [&](const Diagnostic& one) {
      const auto origin = checked.program.origin(one.span.begin - analysis.mainFile().base);
      return !isError(one) && origin && origin->first != index;
    });
    add(document_.place(std::move(found), checked));
    if (expected || analysis.hasErrors() || !offersWhatCanTalk(block, checked)) return Outcome::Rejected;
    return !exercise || (isSolvedBy(checked) && startsUnsolved(index)) ? Outcome::Accepted
                                                                       : Outcome::Rejected;
  }

  bool offersWhatCanTalk(const CodeBlock& block, const CheckedBlock& checked) {
    const auto function = block.option("talk");
    if (!function) return true;
    MemoryHost host;
    const Conversation conversation(checked.analysis, *function, {}, {}, host);
    if (conversation.status() != TalkStatus::Rejected) return true;
    report(diagnostics, Code::MarkdownBlock, block.opening,
           fmt::format("This block offers to talk to `{}`, which cannot be done.", *function))
        .note(conversation.diagnostics().front().message);
    return false;
  }

  bool isSolvedBy(const CheckedBlock& solution) {
    const Attempt attempt = document_.exercise(solution.index)->attempt(solution.program, solution.analysis);
    if (attempt.fault.empty()) return true;
    report(diagnostics, Code::MarkdownBlock, document_.blocks()[solution.index].opening,
           fmt::format("The solution of this exercise does not pass: {}.", attempt.fault));
    add(document_.place(attempt.diagnostics, solution));
    return false;
  }

  bool startsUnsolved(uint32_t index) {
    const CheckedBlock start = document_.checkStart(index);
    if (!document_.exercise(index)->attempt(start.program, start.analysis).fault.empty()) return true;
    report(diagnostics, Code::MarkdownBlock, document_.blocks()[index].opening,
           "The starting text of this exercise already passes.")
        .note("Give it `-- checks` and an `-- output` that only a solution prints.");
    return false;
  }

  bool hasExpectedError(const CodeBlock& block, const std::string& code, const Analysis& analysis) {
    const Diagnostics& found = analysis.diagnostics();
    const auto isExpected = [&](const Diagnostic& one) {
      return code.empty() ? isError(one) : nameOf(one.code) == code;
    };
    if (std::any_of(found.begin(), found.end(), isExpected)) return true;
    Diagnostic& error = report(diagnostics, Code::MarkdownBlock, block.opening,
                               fmt::format("This block should have {}, but it has {}.",
                                           code.empty() ? "an error" : fmt::format("the error `{}`", code),
                                           analysis.hasErrors() ? "only others" : "none"));
    if (!code.empty() && !codeNamed(code))
      error.note("There is no such code: `parley explain` lists them all.");
    return false;
  }

  Document& document_;
  std::vector<Outcome> outcomes_;
};

}  // namespace

int checkNotes(const std::string& path, const Options& options, Terminal& terminal) {
  Document document(loadBytes(path, terminal), analysisOptions(path, options, terminal), options.continues);
  const NotesCheck notes(document);
  const bool hasErrors = std::any_of(notes.diagnostics.begin(), notes.diagnostics.end(), isError);
  if (options.json) {
    const Dialect dialect = notes.firstDialect.value_or(options.dialect.value_or(Dialect::FreeST2));
    terminal.write(Stream::Out,
                   fmt::format(R"({{"file": {}, "dialect": {}, "diagnostics": {}, "blocks": {}}})"
                               "\n",
                               jsonString(path), static_cast<int>(dialect),
                               diagnosticsJson(notes.diagnostics, document.sources(), &document.file()),
                               notes.blocksJson()));
  } else {
    printDiagnostics(notes.diagnostics, document.sources(), options, terminal);
  }
  const std::vector<CodeBlock>& blocks = document.blocks();
  const auto continues = [&](const CodeBlock& block) { return document.continues(block); };
  if (!options.quiet && !options.json && std::any_of(blocks.begin(), blocks.end(), continues))
    printFailure(fmt::format("{} has {}", path, notes.summary()), terminal);
  if (!options.quiet && !hasErrors && blocks.empty())
    printFailure(fmt::format("{} has no block marked `freest` to check", path), terminal);
  return hasErrors ? status::rejected : status::success;
}

}  // namespace parley::cli
