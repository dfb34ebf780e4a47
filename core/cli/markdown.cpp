#include "cli/markdown.h"

#include <fmt/format.h>

#include "source/decode.h"
#include "source/limits.h"

namespace parley::cli {
namespace {

bool isError(const Diagnostic& diagnostic) { return severityOf(diagnostic.code) == Severity::Error; }

}  // namespace

bool isMarkdown(std::string_view path) {
  std::string extension(path.substr(std::min(path.rfind('.'), path.size())));
  for (char& byte : extension) byte = static_cast<char>(std::tolower(static_cast<unsigned char>(byte)));
  return extension == ".md" || extension == ".markdown" || extension == ".mdx" || extension == ".qmd";
}

CheckedMarkdown::CheckedMarkdown(std::string_view bytes, const AnalysisOptions& options)
    : dialect_(options.dialect.value_or(Dialect::FreeST2)) {
  Decoded decoded = decode(bytes);
  const bool isTooLarge = decoded.text.size() > limits::sourceBytes;
  file_ = &sources_.add(options.fileName, isTooLarge ? "" : std::move(decoded.text));
  if (isTooLarge) {
    report(diagnostics_, Code::SourceTooLarge, {},
           fmt::format("This file is larger than the limit of {} MiB.", limits::sourceBytes >> 20U));
  } else if (decoded.legacyAt) {
    report(diagnostics_, Code::LegacyEncoding, {*decoded.legacyAt, *decoded.legacyAt},
           "This file is not valid UTF-8, so it was read as Windows-1252.");
  }
  for (const FencedBlock& block : fencedBlocks(*file_)) {
    if (block.words[0] == "freest" && !block.option("ignore")) check(block, options);
  }
}

bool CheckedMarkdown::hasErrors() const {
  return std::any_of(diagnostics_.begin(), diagnostics_.end(), isError);
}

void CheckedMarkdown::check(const FencedBlock& block, AnalysisOptions options) {
  if (const auto dialect = block.option("dialect")) {
    if (dialect != "2" && dialect != "3") {
      report(diagnostics_, Code::MarkdownBlock, block.opening,
             "A block's dialect is `dialect=2` or `dialect=3`.");
      return;
    }
    options.dialect = dialect == "2" ? Dialect::FreeST2 : Dialect::FreeST3;
  }
  // The empty lines make any line number in a message the file's own.
  std::string program(block.firstLine - 1, '\n');
  for (const Span line : block.lines) program.append(sources_.text(line)).append("\n");
  const Analysis analysis(program, options);
  if (blockCount_++ == 0) dialect_ = analysis.dialect();
  if (const auto code = block.option("expect-error")) return requireError(block, *code, analysis);
  for (const Diagnostic& diagnostic : analysis.diagnostics()) adopt(diagnostic, block, analysis);
}

void CheckedMarkdown::requireError(const FencedBlock& block, const std::string& code,
                                   const Analysis& analysis) {
  const Diagnostics& found = analysis.diagnostics();
  const auto isExpected = [&](const Diagnostic& one) {
    return code.empty() ? isError(one) : nameOf(one.code) == code;
  };
  if (std::any_of(found.begin(), found.end(), isExpected)) return;
  Diagnostic& error = report(diagnostics_, Code::MarkdownBlock, block.opening,
                             fmt::format("This block should have {}, but it has {}.",
                                         code.empty() ? "an error" : fmt::format("the error `{}`", code),
                                         analysis.hasErrors() ? "only others" : "none"));
  if (!code.empty() && !codeNamed(code))
    error.note("There is no such code: `parley explain` lists them all.");
  for (const Diagnostic& diagnostic : found) adopt(diagnostic, block, analysis);
}

void CheckedMarkdown::adopt(Diagnostic diagnostic, const FencedBlock& block, const Analysis& analysis) {
  const auto move = [&](Span& span) {
    span = {place(span.begin, block, analysis), place(span.end, block, analysis)};
  };
  move(diagnostic.span);
  for (Label& label : diagnostic.labels) move(label.span);
  const std::string_view opening = file_->line(block.firstLine - 1);
  std::string margin(opening.substr(0, opening.size() - (block.opening.end - block.opening.begin)));
  std::replace_if(
      margin.begin(), margin.end(), [](char byte) { return byte != '>' && byte != '\t'; }, ' ');
  for (Fix& fix : diagnostic.fixes) {
    for (Edit& edit : fix.edits) {
      move(edit.span);
      for (size_t at = edit.text.find('\n'); at != std::string::npos; at = edit.text.find('\n', at + 1)) {
        edit.text.insert(at + 1, margin);
      }
    }
  }
  diagnostics_.push_back(std::move(diagnostic));
}

// The offset in `sources_` of an offset in the block's analysis.
uint32_t CheckedMarkdown::place(uint32_t offset, const FencedBlock& block, const Analysis& analysis) {
  const SourceFile& origin = analysis.sources().fileAt(offset);
  if (&origin != &analysis.mainFile()) {
    const SourceFile*& copy = imports_[origin.name];
    if (copy == nullptr) copy = &sources_.add(origin.name, origin.text, origin.isLibrary);
    return copy->base + (offset - origin.base);
  }
  const uint32_t line = origin.position(offset).line;
  if (line < block.firstLine || block.lines.empty()) return block.opening.begin;
  if (line - block.firstLine >= block.lines.size()) return block.lines.back().end;
  return block.lines[line - block.firstLine].begin + (offset - origin.base - origin.lineStarts[line - 1]);
}

}  // namespace parley::cli
