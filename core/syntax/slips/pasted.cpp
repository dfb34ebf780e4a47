#include "syntax/slips/pasted.h"

#include <algorithm>
#include <charconv>

#include "syntax/lexer.h"

namespace parley {
namespace {

constexpr std::string_view blanks = " \t";

// With its line end.
Span spanOfLine(const SourceFile& file, uint32_t line) {
  return {file.offset({line, 1}), file.offset({line + 1, 1})};
}

bool reportBinary(const SourceFile& file, Diagnostics& diagnostics) {
  const std::string_view start = std::string_view(file.text).substr(0, 4096);
  const auto controls = static_cast<size_t>(std::count_if(start.begin(), start.end(), [](char byte) {
    return static_cast<uint8_t>(byte) < ' ' && (byte < '\t' || byte > '\r') && byte != '\x1B';
  }));
  // A tenth of random bytes are such characters.
  if (controls < 4 || controls < start.size() / 25) return false;
  report(diagnostics, Code::UnexpectedCharacter, file.span().start(), "This is not a text file.")
      .note(
          "A program is plain text. Open a document, PDF or archive with its own tool, and copy the code "
          "out.");
  return true;
}

struct NumberedLine {
  uint32_t line;
  uint32_t numberEnd;  // in bytes from the start of the line, after any `|`, `.` or `:`
  uint32_t codeBegin;  // 0 if the number stands alone
};

// The lines that start with ever larger numbers, if the first line that is not blank does.
std::vector<NumberedLine> numberedLines(const SourceFile& file) {
  std::vector<NumberedLine> lines;
  uint32_t last = 0;
  for (uint32_t line = 1; line <= file.lineStarts.size(); ++line) {
    const std::string_view text = file.line(line);
    const size_t begin = text.find_first_not_of(blanks);
    if (begin == std::string_view::npos) continue;
    uint32_t number = 0;
    const auto [stop, error] = std::from_chars(text.data() + begin, text.data() + text.size(), number);
    if (error != std::errc() && lines.empty()) break;
    if (error != std::errc() ||
        (!lines.empty() && (number <= last || number - last > line - lines.back().line)))
      continue;
    last = number;
    auto end = static_cast<size_t>(stop - text.data());
    const size_t mark = text.find_first_not_of(blanks, end);
    // Further on, a `|` may be a guard, unless the first line has one too.
    const bool takesBar = lines.empty() || file.line(lines[0].line)[lines[0].numberEnd - 1] == '|';
    if (mark != std::string_view::npos &&
        (text[mark] == '|' ? takesBar : mark == end && (text[mark] == '.' || text[mark] == ':'))) {
      end = mark + 1;
    }
    const size_t code = text.find_first_not_of(blanks, end);
    lines.push_back(
        {line, static_cast<uint32_t>(end), code == std::string_view::npos ? 0 : static_cast<uint32_t>(code)});
  }
  return lines;
}

bool reportLineNumbers(const SourceFile& file, Diagnostics& diagnostics) {
  const std::vector<NumberedLine> lines = numberedLines(file);
  if (lines.size() < 2) return false;
  // The code's first column is either the same on every line, or a fixed distance from the number.
  uint32_t column = UINT32_MAX;
  uint32_t gap = UINT32_MAX;
  uint32_t widest = 0;
  for (const NumberedLine& each : lines) {
    if (each.codeBegin == 0) continue;
    column = std::min(column, each.codeBegin);
    gap = std::min(gap, each.codeBegin - each.numberEnd);
    widest = std::max(widest, each.numberEnd);
  }
  std::vector<Edit> edits;
  for (const NumberedLine& each : lines) {
    Span span = spanOfLine(file, each.line);
    if (each.codeBegin != 0) {
      span.end = span.begin + (column > widest ? column : each.numberEnd + gap);
    } else if (widest != 0) {
      span.end = span.begin + static_cast<uint32_t>(file.line(each.line).size());
    }
    edits.push_back({span, ""});
  }
  const uint32_t begin = edits[0].span.begin;
  report(diagnostics, Code::UnexpectedToken, {begin, begin + lines[0].numberEnd},
         "Line numbers were copied along with the code.")
      .fix("Remove the numbers", std::move(edits));
  return true;
}

bool reportFences(const SourceFile& file, Diagnostics& diagnostics) {
  if (file.text.find("```") == std::string::npos) return false;
  const Tokens tokens(file, nullptr);
  std::vector<Span> fences;
  uint32_t first = 0;
  for (uint32_t index = 0; index < tokens.endIndex(); ++index) {
    const uint32_t begin = tokens[index].span.begin;
    const bool isOnNewLine = tokens[index].startsLine && (fences.empty() || begin >= fences.back().end);
    if (!isOnNewLine || !tokens.text({begin, file.span().end}).starts_with("```")) continue;
    if (fences.empty()) first = begin;
    fences.push_back(spanOfLine(file, file.position(begin).line));
  }
  if (fences.empty()) return false;
  // A fence by itself that follows code can only close a block whose start was not copied.
  const bool onlyCloses = fences.size() == 1 &&
                          tokens.text(fences[0]).find_first_not_of("` \n") == std::string_view::npos &&
                          fences[0].begin > tokens[0].span.begin;
  if (onlyCloses) fences.insert(fences.begin(), file.span().start());
  std::vector<Edit> edits;
  for (size_t next = 0; next <= fences.size(); next += 2) {
    edits.push_back({{next == 0 ? file.base : fences[next - 1].begin,
                      next == fences.size() ? file.span().end : fences[next].end},
                     ""});
  }
  report(diagnostics, Code::ForeignSyntax, {first, first + 3}, "This line is a Markdown fence, not FreeST.")
      .fix("Keep only the code between the fences", std::move(edits));
  return true;
}

}  // namespace

bool reportPastedText(const SourceFile& file, Diagnostics& diagnostics) {
  return reportBinary(file, diagnostics) || reportLineNumbers(file, diagnostics) ||
         reportFences(file, diagnostics);
}

}  // namespace parley
