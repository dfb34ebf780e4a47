// Debian has its CommonMark libraries as native binaries only, and the command is also built for Node.
#include "cli/markdown/fences.h"

#include <algorithm>
#include <utility>

#include "cli/markdown/html_blocks.h"
#include "source/limits.h"

namespace parley::cli {
namespace {

constexpr size_t npos = std::string_view::npos;
constexpr uint32_t codeIndentation = 4;
// MyST's directives that hold Markdown.
constexpr std::string_view proseDirectives =
    "{admonition}{attention}{caution}{danger}{dropdown}{error}{hint}{important}{margin}{note}{seealso}{"
    "sidebar}"
    "{tab-item}{tab-set}{tip}{topic}{warning}{container}{exercise}{solution}";

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

std::string_view runAtStart(std::string_view text) {
  return text.empty() ? text : text.substr(0, text.find_first_not_of(text[0]));
}

bool endsWord(std::string_view text, size_t at) {
  return at >= text.size() || text[at] == ' ' || text[at] == '\t';
}

// A place in a line, where tab stops are 4 columns apart.
class LineCursor {
 public:
  explicit LineCursor(std::string_view line) : line_(line) { findText(); }

  uint32_t indentation() const { return textColumn_ - column_; }
  // What follows the indentation.
  std::string_view text() const { return line_.substr(textAt_); }
  std::string_view rest() const { return line_.substr(inTab_ ? at_ + 1 : at_); }
  uint32_t restOfTab() const { return inTab_ ? 4 - column_ % 4 : 0; }

  // No further than the indentation goes.
  void skipColumns(uint32_t count) {
    for (count = std::min(count, indentation()); count > 0; --count) {
      inTab_ = ++column_ % 4 != 0 && line_[at_] == '\t';
      if (!inTab_) ++at_;
    }
  }

  void skipMarker(size_t length) {
    at_ = textAt_ + length;
    column_ = textColumn_ + static_cast<uint32_t>(length);
    inTab_ = false;
    findText();
  }

 private:
  void findText() {
    textColumn_ = column_;
    for (textAt_ = at_; textAt_ < line_.size() && endsWord(line_, textAt_); ++textAt_)
      textColumn_ += line_[textAt_] == '\t' ? 4 - textColumn_ % 4 : 1;
  }

  std::string_view line_;
  size_t at_ = 0;
  size_t textAt_ = 0;
  uint32_t column_ = 0;
  uint32_t textColumn_ = 0;
  bool inTab_ = false;
};

struct Container {
  enum class Is : uint8_t { Quotation, Item, Directive } is;
  uint32_t indentation = 0;
  bool isEmpty = false;  // an item, which a blank line then ends
  std::string_view fence;
};

bool closesFence(const LineCursor& cursor, std::string_view fence) {
  const std::string_view text = trimmed(cursor.text());
  if (fence == "{%") return text.starts_with(fence) && text.find("endhighlight") != npos;
  return cursor.indentation() < codeIndentation && text.starts_with(fence) && runAtStart(text) == text;
}

bool isThematicBreak(std::string_view text) {
  const char bytes[] = {text[0], ' ', '\t', '\0'};
  return std::string_view("*-_").find(text[0]) != npos && text.find_first_not_of(bytes) == npos &&
         std::count(text.begin(), text.end(), text[0]) >= 3;
}

class FenceFinder {
 public:
  explicit FenceFinder(const SourceFile& file) : file_(file) {}

  std::vector<FencedBlock> run() {
    // What follows the last line end is no line.
    const size_t count = file_.lineStarts.size() - (file_.text.ends_with('\n') ? 1 : 0);
    for (number_ = 1; number_ <= count; ++number_) readLine(LineCursor(file_.line(number_)));
    return std::move(blocks_);
  }

 private:
  enum class Leaf : uint8_t { None, Paragraph, Fence, Html };

  Span spanOf(std::string_view part) const {
    const uint32_t begin = file_.base + static_cast<uint32_t>(part.data() - file_.text.data());
    return {begin, begin + static_cast<uint32_t>(part.size())};
  }

  static bool continues(const Container& container, LineCursor& cursor) {
    if (container.is == Container::Is::Quotation) return skipQuotationMark(cursor);
    if (container.is == Container::Is::Item &&
        (cursor.text().empty() ? container.isEmpty : cursor.indentation() < container.indentation))
      return false;
    cursor.skipColumns(container.is == Container::Is::Item && cursor.text().empty() ? UINT32_MAX
                                                                                    : container.indentation);
    return true;
  }

  static bool skipQuotationMark(LineCursor& cursor) {
    if (cursor.indentation() >= codeIndentation || !cursor.text().starts_with('>')) return false;
    cursor.skipMarker(1);
    cursor.skipColumns(1);
    return true;
  }

  void readLine(LineCursor cursor) {
    for (matched_ = 0; matched_ < open_.size(); ++matched_) {
      Container& container = open_[matched_];
      if (container.is == Container::Is::Directive && closesFence(cursor, container.fence))
        return start(Leaf::None);
      if (!continues(container, cursor)) break;
      container.isEmpty = false;
    }
    if (matched_ == open_.size() && leaf_ == Leaf::Fence) return readCode(cursor);
    if (matched_ == open_.size() && leaf_ == Leaf::Html) {
      if (endsHtmlBlock(cursor.rest(), html_)) leaf_ = Leaf::None;
      return;
    }
    while (!cursor.text().empty() && cursor.indentation() < codeIndentation) {
      if (opensLeaf(cursor)) return;
      if (open_.size() >= limits::nesting || !opensContainer(cursor)) break;
    }
    // A paragraph goes on lazily, also where its containers' marks are left out.
    if (cursor.text().empty()) return start(Leaf::None);
    if (leaf_ != Leaf::Paragraph)
      start(cursor.indentation() < codeIndentation ? Leaf::Paragraph : Leaf::None);
    if (leaf_ == Leaf::Paragraph && cursor.text().starts_with("{:")) readAttributeList(cursor.text());
  }

  void start(Leaf leaf) {
    open_.resize(matched_);
    leaf_ = leaf;
  }

  void push(Container container) {
    start(Leaf::None);
    open_.push_back(container);
    ++matched_;
  }

  bool interruptsParagraph() const { return leaf_ == Leaf::Paragraph && matched_ == open_.size(); }

  bool opensLeaf(const LineCursor& cursor) {
    const std::string_view text = cursor.text();
    const std::string_view run = runAtStart(text);
    const bool isHeading = text[0] == '#' && run.size() <= 6 && endsWord(text, run.size());
    const bool isUnderline =
        (text[0] == '=' || text[0] == '-') && interruptsParagraph() && trimmed(text) == run;
    if (isHeading || isUnderline || isThematicBreak(text)) {
      start(Leaf::None);
    } else if (run.size() >= 3 &&
               (text[0] == '~' || (text[0] == '`' && text.find('`', run.size()) == npos))) {
      openFence(cursor, run, trimmed(text.substr(run.size())));
    } else if (text.starts_with("{%") && trimmed(text.substr(2)).starts_with("highlight ")) {
      const std::string_view words = trimmed(text.substr(2)).substr(std::string_view("highlight ").size());
      openFence(cursor, "{%", trimmed(words.substr(0, words.find("%}"))));
    } else if (const auto html = htmlBlockOpenedBy(text, leaf_ == Leaf::Paragraph)) {
      html_ = *html;
      start(endsHtmlBlock(text, html_) ? Leaf::None : Leaf::Html);
    } else if (text.starts_with("!!! ") || text.starts_with("??? ") || text.starts_with("???+ ") ||
               text.starts_with("=== \"")) {
      push({Container::Is::Item, cursor.indentation() + codeIndentation});
    } else {
      return false;
    }
    return true;
  }

  void openFence(const LineCursor& cursor, std::string_view fence, std::string_view info) {
    const std::string_view name = info.substr(0, info.find('}') + 1);
    if (name.starts_with('{') && proseDirectives.find(name) != npos && open_.size() < limits::nesting)
      return push({Container::Is::Directive, cursor.indentation(), false, fence});
    start(Leaf::Fence);
    fence_ = fence;
    fenceIndentation_ = cursor.indentation();
    blocks_.push_back({.info = info, .opening = spanOf(cursor.text()), .line = number_});
    if (attributesLine_ + 1 == number_ && !attributes_.empty()) blocks_.back().attributeLists = {attributes_};
  }

  bool opensContainer(LineCursor& cursor) {
    if (skipQuotationMark(cursor)) {
      push({Container::Is::Quotation});
      return true;
    }
    const std::string_view text = cursor.text();
    const size_t digits = std::min(text.find_first_not_of("0123456789"), text.size());
    if (digits > 9 || digits == text.size() || !endsWord(text, digits + 1) ||
        std::string_view(digits == 0 ? "*+-" : ".)").find(text[digits]) == npos)
      return false;
    const bool isEmpty = trimmed(text.substr(digits + 1)).empty();
    const bool isFirst =
        digits == 0 || (text.find_first_not_of('0') == digits - 1 && text[digits - 1] == '1');
    if (interruptsParagraph() && (isEmpty || !isFirst)) return false;
    const auto width = static_cast<uint32_t>(cursor.indentation() + digits + 1);
    cursor.skipMarker(digits + 1);
    const uint32_t gap = isEmpty || cursor.indentation() > codeIndentation ? 1 : cursor.indentation();
    cursor.skipColumns(gap);
    push({Container::Is::Item, width + gap, isEmpty});
    return true;
  }

  void readCode(LineCursor cursor) {
    if (closesFence(cursor, fence_)) {
      leaf_ = Leaf::None;
      closingLine_ = number_;
      return;
    }
    cursor.skipColumns(fenceIndentation_);
    blocks_.back().lines.push_back({spanOf(cursor.rest()), cursor.restOfTab()});
  }

  void readAttributeList(std::string_view text) {
    if (!blocks_.empty() && closingLine_ + 1 == number_) return blocks_.back().attributeLists.push_back(text);
    attributes_ = text;
    attributesLine_ = number_;
  }

  const SourceFile& file_;
  std::vector<FencedBlock> blocks_;
  std::vector<Container> open_;
  size_t matched_ = 0;  // how many of those this line is in
  uint32_t number_ = 0;
  Leaf leaf_ = Leaf::None;
  HtmlBlock html_ = HtmlBlock::Raw;
  std::string_view fence_;
  uint32_t fenceIndentation_ = 0;
  uint32_t closingLine_ = 0;
  std::string_view attributes_;
  uint32_t attributesLine_ = 0;
};

}  // namespace

std::vector<FencedBlock> fencedBlocks(const SourceFile& file) { return FenceFinder(file).run(); }

}  // namespace parley::cli
