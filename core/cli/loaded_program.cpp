#include "cli/loaded_program.h"

#include <fmt/format.h>

namespace parley::cli {
namespace {

uint32_t blockOnLine(const Document& document, uint32_t line) {
  const std::vector<CodeBlock>& blocks = document.blocks();
  const std::string& path = document.file().name;
  if (blocks.empty()) throw UsageError(fmt::format("{} has no block marked `freest` to run", path));
  uint32_t index = 0;
  while (index + 1 < blocks.size() && blocks[index + 1].line <= line) ++index;
  if (blocks[index].line == line) return index;
  throw UsageError(
      fmt::format("no `freest` block of {} has its opening fence on line {}; one has it on line {}", path,
                  line, blocks[index].line));
}

}  // namespace

LoadedProgram::LoadedProgram(const Options& options, Terminal& terminal)
    : options_(options), terminal_(terminal), runOptions_(options.run) {
  const std::string& path = options.operands[0];
  runOptions_.programName = path.substr(path.rfind('/') + 1);
  runOptions_.environment = terminal.environment();
  if (isMarkdown(path) != options.line.has_value()) {
    throw UsageError(options.line
                         ? fmt::format("--line picks a block of a Markdown file, and {} is none", path)
                         : fmt::format("{} is Markdown: pick a block with --line=N", path));
  }
  if (options.line) {
    loadBlock(path);
  } else {
    analysis_ =
        std::make_shared<Analysis>(loadBytes(path, terminal), analysisOptions(path, options, terminal));
  }
  if (!analysis_) return;
  print(analysis_->diagnostics());
  if (analysis_->hasErrors()) {
    analysis_.reset();
  } else if (options.mainName && !analysis_->main()) {
    throw UsageError(fmt::format("{} has no function named '{}'", path, *options.mainName));
  } else if (!analysis_->main() && analysis_->dialect() != Dialect::FreeST5 && !options.quiet &&
             !options.checksOnly && options.operands.size() == 1 && terminal.isInteractive(Stream::Error)) {
    printFailure(fmt::format("{} has no `main`, so there is nothing to run", path), terminal);
  }
}

void LoadedProgram::loadBlock(const std::string& path) {
  Document& document = document_.emplace(loadBytes(path, terminal_),
                                         analysisOptions(path, options_, terminal_), options_.continues);
  printDiagnostics(document.diagnostics(), document.sources(), options_, terminal_);
  const uint32_t index = blockOnLine(document, *options_.line);
  const CodeBlock& block = document.blocks()[index];
  if (block.option("ignore"))
    throw UsageError(fmt::format("the block on line {} of {} is marked `ignore`", block.line, path));
  if (const Diagnostics errors = document.optionErrors(block); !errors.empty())
    return printDiagnostics(errors, document.sources(), options_, terminal_);
  block_ = document.check(index);
  if (block_.program.is == BlockProgram::Is::Fragment)
    throw UsageError(
        fmt::format("the block on line {} of {} is no program, so it cannot run", block.line, path));
  analysis_ = block_.analysis;
  runOptions_.showsValue = block_.program.showsValue;
  if (!runOptions_.seed && !runOptions_.schedule) {
    runOptions_.seed = block.seed();
    runOptions_.schedule = block.option("schedule");
  }
  if (!options_.hasChannels && block.option("channels") == "sync") runOptions_.channels = ChannelMode::Sync;
  input_ = block.input();
}

const Sources& LoadedProgram::sources() const {
  return document_ ? document_->sources() : analysis_->sources();
}

std::vector<TraceEvent> LoadedProgram::place(std::vector<TraceEvent> events) {
  for (TraceEvent& event : events) {
    if (document_ && event.span) event.span = document_->place(*event.span, block_);
  }
  return events;
}

void LoadedProgram::print(const Diagnostics& diagnostics) {
  printDiagnostics(document_ ? document_->place(diagnostics, block_) : diagnostics, sources(), options_,
                   terminal_);
}

InputState LoadedProgram::read(std::string& buffer) {
  if (input_.empty()) return terminal_.read(buffer);
  buffer += std::exchange(input_, "");
  return InputState::More;
}

}  // namespace parley::cli
