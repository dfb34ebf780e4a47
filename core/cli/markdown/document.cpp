#include "cli/markdown/document.h"

#include <fmt/format.h>

#include <charconv>

#include "cli/markdown/html_blocks.h"
#include "source/decode.h"
#include "source/limits.h"

namespace parley::cli {
namespace {

std::optional<Dialect> dialectOfBlock(const CodeBlock& block) {
  const auto text = block.option("dialect");
  if (text != "2" && text != "3" && text != "5") return std::nullopt;
  return static_cast<Dialect>((*text)[0] - '0');
}

std::optional<bool> inferOfBlock(const CodeBlock& block) {
  return block.options.count("infer") > 0 ? std::optional(block.option("infer").has_value()) : std::nullopt;
}

}  // namespace

bool isMarkdown(std::string_view path) {
  const std::string extension = inLowerCase(path.substr(std::min(path.rfind('.'), path.size())));
  return extension == ".md" || extension == ".markdown" || extension == ".mdx" || extension == ".qmd";
}

Document::Document(std::string_view bytes, const AnalysisOptions& options, bool continues)
    : continues_(continues) {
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
  blocks_ = freeSTBlocks(*file_);
  std::vector<NoteBlock> notes;
  for (CodeBlock& block : blocks_) {
    exercises_.push_back(block.option("exercise") ? std::optional(readExercise(block, *file_))
                                                  : std::nullopt);
    if (const auto& exercise = exercises_.back()) block = exercise->solution.value_or(exercise->start);
    notes.push_back({block.option("ignore") ? "" : block.text, fmt::format("line {}", block.line),
                     dialectOfBlock(block), this->continues(block),
                     block.option("expect-error") || block.option("exercise"), inferOfBlock(block)});
  }
  notes_ = std::make_unique<Notes>(std::move(notes), options);
}

bool Document::continues(const CodeBlock& block) const {
  return block.options.count("continue") > 0 ? block.option("continue").has_value() : continues_;
}

Diagnostics Document::optionErrors(const CodeBlock& block) const {
  Diagnostics errors;
  const auto demand = [&](const char* name, bool holds, const char* message) {
    if (block.options.count(name) > 0 && !holds) report(errors, Code::MarkdownBlock, block.opening, message);
  };
  demand("dialect", dialectOfBlock(block).has_value(),
         "A block's dialect is `dialect=2`, `dialect=3` or `dialect=5`.");
  demand("channels", block.option("channels") == "buffered" || block.option("channels") == "sync",
         "A block's channels are `channels=buffered` or `channels=sync`.");
  demand("seed", block.seed().has_value(), "A block's seed is a whole number from 0 to 4294967295.");
  return errors;
}

CheckedBlock Document::check(uint32_t index) {
  CheckedBlock block{index, notes_->program(index)};
  block.analysis = notes_->analyse(block.program);
  return block;
}

CheckedBlock Document::checkStart(uint32_t index) {
  notes_->edit(index, exercises_[index]->start.text);
  CheckedBlock block = check(index);
  notes_->edit(index, blocks_[index].text);
  return block;
}

Diagnostics Document::place(Diagnostics diagnostics, const CheckedBlock& block) {
  const CodeBlock& own = blocks_[block.index];
  const std::string_view opening = file_->line(own.line);
  std::string margin(opening.substr(0, opening.size() - (own.opening.end - own.opening.begin)));
  std::replace_if(
      margin.begin(), margin.end(), [](char byte) { return byte != '>' && byte != '\t'; }, ' ');
  const SourceFile& program = block.analysis->mainFile();
  const auto isOnNoPage = [&](Span span) {
    return program.span().touches(span.begin) && !block.program.origin(span.begin - program.base);
  };
  for (Diagnostic& diagnostic : diagnostics) {
    diagnostic.span = place(diagnostic.span, block);
    if (diagnostic.code != Code::ErrorCalled) renumberLines(diagnostic.message, block);
    for (std::string& note : diagnostic.notes) renumberLines(note, block);
    std::erase_if(diagnostic.labels, [&](const Label& label) { return isOnNoPage(label.span); });
    for (Label& label : diagnostic.labels) {
      label.span = place(label.span, block);
      renumberLines(label.message, block);
    }
    std::erase_if(diagnostic.fixes, [&](const Fix& fix) {
      return std::any_of(fix.edits.begin(), fix.edits.end(),
                         [&](const Edit& edit) { return isOnNoPage(edit.span); });
    });
    for (Fix& fix : diagnostic.fixes) {
      for (Edit& edit : fix.edits) {
        edit.span = place(edit.span, block);
        for (size_t at = edit.text.find('\n'); at != std::string::npos; at = edit.text.find('\n', at + 1))
          edit.text.insert(at + 1, margin);
      }
    }
  }
  return diagnostics;
}

Span Document::place(Span span, const CheckedBlock& block) {
  const uint32_t begin = place(span.begin, false, block);
  return {begin, span.end == span.begin ? begin : std::max(begin, place(span.end, true, block))};
}

uint32_t Document::place(uint32_t offset, bool isEnd, const CheckedBlock& block) {
  const SourceFile& file = block.analysis->sources().fileAt(offset);
  if (&file != &block.analysis->mainFile()) {
    const SourceFile*& copy = imports_[file.name];
    if (copy == nullptr || copy->text.size() != file.text.size())
      copy = &sources_.add(file.name, file.text, file.isLibrary);
    return copy->base + (offset - file.base);
  }
  const auto origin = block.program.origin(offset - file.base, isEnd);
  return origin ? blocks_[origin->first].place(origin->second) : blocks_[block.index].opening.begin;
}

// A report on a run names lines of the program.
void Document::renumberLines(std::string& message, const CheckedBlock& block) {
  const std::string_view word = " line ";
  const SourceFile& program = block.analysis->mainFile();
  for (size_t at = message.find(word); at != std::string::npos; at = message.find(word, at)) {
    at += word.size();
    uint32_t line = 0;
    const char* end = std::from_chars(message.data() + at, message.data() + message.size(), line).ptr;
    if (line == 0 || line > program.lineStarts.size() || std::string_view(end).starts_with(" of ")) continue;
    const uint32_t offset = place(program.base + program.lineStarts[line - 1], false, block);
    message.replace(at, static_cast<size_t>(end - message.data()) - at,
                    std::to_string(file_->position(offset).line));
  }
}

}  // namespace parley::cli
