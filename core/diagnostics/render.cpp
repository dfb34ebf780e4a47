#include "diagnostics/render.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "diagnostics/excerpt.h"
#include "source/sorting.h"

namespace parley {
namespace {

namespace style {
constexpr std::string_view bold = "1";
constexpr std::string_view red = "1;31";
constexpr std::string_view green = "32";
constexpr std::string_view yellow = "1;33";
constexpr std::string_view blue = "1;34";
constexpr std::string_view cyan = "1;36";
}  // namespace style

constexpr uint32_t longestFixPreview = 8;

struct Mark {
  Span span;
  std::string_view message;
  bool isPrimary = false;
};

class Renderer {
 public:
  Renderer(const Diagnostic& diagnostic, const Sources& sources, RenderOptions options)
      : diagnostic_(diagnostic), sources_(sources), options_(options) {}

  std::string run() {
    const std::vector<Mark> marks = sortedMarks();
    for (const Mark& mark : marks) widenGutter(mark.span);
    for (const Fix& fix : diagnostic_.fixes) {
      for (const Edit& edit : fix.edits) widenGutter(edit.span);
    }
    const std::string title =
        fmt::format("{}[{}]:", nameOf(severityOf(diagnostic_.code)), nameOf(diagnostic_.code));
    out_ = fmt::format("{} {} {}\n", paint(style::bold, place(diagnostic_.span) + ":"),
                       paint(severityStyle(), title), paint(style::bold, printable(diagnostic_.message)));
    file_ = &sources_.fileAt(diagnostic_.span.begin);
    for (const Mark& mark : marks) writeMark(mark);
    for (const std::string& note : diagnostic_.notes) writeRemark("note", note);
    for (const Fix& fix : diagnostic_.fixes) writeFix(fix);
    return std::move(out_);
  }

 private:
  std::string paint(std::string_view colour, std::string_view text) const {
    return options_.colour ? fmt::format("\x1B[{}m{}\x1B[0m", colour, text) : std::string(text);
  }

  std::string_view severityStyle() const {
    const Severity severity = severityOf(diagnostic_.code);
    return severity == Severity::Error     ? style::red
           : severity == Severity::Warning ? style::yellow
                                           : style::cyan;
  }

  std::string place(Span span) const {
    const Position position = sources_.position(span.begin);
    return fmt::format("{}:{}:{}", printable(sources_.fileAt(span.begin).name), position.line,
                       position.column);
  }

  void widenGutter(Span span) {
    gutter_ = std::max(gutter_, std::to_string(sources_.position(span.begin).line).size() + 1);
  }

  // In reading order, the diagnostic's own file first. A label on the main span lends it its words.
  std::vector<Mark> sortedMarks() const {
    std::vector<Mark> marks{{diagnostic_.span, {}, true}};
    for (const Label& label : diagnostic_.labels) {
      if (label.span == diagnostic_.span && marks[0].message.empty()) {
        marks[0].message = label.message;
      } else {
        marks.push_back({label.span, label.message});
      }
    }
    const Span home = sources_.fileAt(diagnostic_.span.begin).span();
    const auto order = [&](const Mark& mark) {
      return std::pair(!home.touches(mark.span.begin), mark.span.begin);
    };
    sortStably(marks, [&](const Mark& a, const Mark& b) { return order(a) < order(b); });
    return marks;
  }

  void writeRow(std::string_view margin, std::string_view text) {
    out_ += paint(style::blue,
                  std::string(gutter_ - std::min(gutter_, margin.size()), ' ').append(margin).append(" |"));
    if (!text.empty()) out_.append(" ").append(text);
    out_ += '\n';
  }

  // A span of several lines is marked on its first.
  void writeMark(const Mark& mark) {
    const SourceFile& file = sources_.fileAt(mark.span.begin);
    const uint32_t line = file.position(mark.span.begin).line;
    if (&file != file_) {
      out_ +=
          fmt::format("{}{} {}\n", std::string(gutter_, ' '), paint(style::blue, "-->"), place(mark.span));
      file_ = &file;
      line_ = 0;
    }
    if (line_ != 0 && line == line_ + 2) {
      writeRow(std::to_string(line - 1), excerptOf(file.line(line - 1), 0, 0).text);
    } else if (line_ != 0 && line > line_ + 2) {
      out_ += paint(style::blue, std::string(gutter_ + 1, ' ') + ":") + '\n';
    }
    const uint32_t lineStart = file.base + file.lineStarts[line - 1];
    const Excerpt excerpt =
        excerptOf(file.line(line), mark.span.begin - lineStart, mark.span.end - lineStart);
    if (line != line_ || excerpt.isCut) writeRow(std::to_string(line), excerpt.text);
    line_ = line;
    std::string underline(excerpt.markWidth, mark.isPrimary ? '^' : '-');
    if (!mark.message.empty()) underline += ' ' + printable(mark.message);
    writeRow("", std::string(excerpt.markStart, ' ') +
                     paint(mark.isPrimary ? severityStyle() : style::cyan, underline));
  }

  void writeRemark(std::string_view heading, std::string_view text) {
    const std::string margin(gutter_ + 1, ' ');
    out_ += fmt::format("{}{} {} ", margin, paint(style::blue, "="),
                        paint(style::bold, fmt::format("{}:", heading)));
    for (const char byte : printable(text)) {
      out_ += byte;
      if (byte == '\n') out_ += margin + std::string(heading.size() + 4, ' ');
    }
    out_ += '\n';
  }

  // Shows the lines that the fix changes as they would be afterwards, if they are few.
  void writeFix(const Fix& fix) {
    writeRemark("fix", fix.title);
    if (fix.edits.empty()) return;
    Span changed = fix.edits[0].span;
    for (const Edit& edit : fix.edits) changed = cover(changed, edit.span);
    const SourceFile& file = sources_.fileAt(changed.begin);
    const uint32_t first = file.position(changed.begin).line;
    const uint32_t last = file.position(changed.end).line;
    const Span lines{file.offset({first, 1}), file.offset({last, UINT32_MAX})};
    const std::string mended = applyFix(fix, sources_.text(lines), lines.begin);
    if (std::cmp_greater_equal(std::count(mended.begin(), mended.end(), '\n'), longestFixPreview)) return;
    if (mended.find_first_not_of(" \n") == std::string::npos) return;
    size_t focus = changed.begin - lines.begin;
    uint32_t line = first;
    for (size_t begin = 0; begin < mended.size(); focus = 0) {
      const size_t end = std::min(mended.find('\n', begin), mended.size());
      const Excerpt excerpt = excerptOf(std::string_view(mended).substr(begin, end - begin), focus, focus);
      writeRow(std::to_string(line++), excerpt.text.empty() ? "" : paint(style::green, excerpt.text));
      begin = end + 1;
    }
  }

  const Diagnostic& diagnostic_;
  const Sources& sources_;
  RenderOptions options_;
  std::string out_;
  size_t gutter_ = 0;
  const SourceFile* file_ = nullptr;  // of the line written last
  uint32_t line_ = 0;
};

}  // namespace

std::string render(const Diagnostic& diagnostic, const Sources& sources, RenderOptions options) {
  return Renderer(diagnostic, sources, options).run();
}

std::string render(const Diagnostics& diagnostics, const Sources& sources, RenderOptions options) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) {
    if (!text.empty()) text += '\n';
    text += render(diagnostic, sources, options);
  }
  return text;
}

}  // namespace parley
