#include "api/notes/showing.h"

#include <algorithm>

namespace parley::notes {
namespace {

class BlockLayout {
 public:
  BlockLayout(ShownBlock& shown, const std::vector<NoteBlock>& blocks, uint32_t block,
              const std::vector<uint32_t>& hiddenLines)
      : shown_(shown),
        program_(shown.program),
        file_(shown.analysis->mainFile()),
        blocks_(blocks),
        files_(blocks.size()),
        block_(block) {
    const SourceFile& own = fileOf(block);
    numbers_.resize(own.lineStarts.size() + 1, 1);
    for (const uint32_t line : hiddenLines) {
      if (line < numbers_.size()) numbers_[line] = 0;
    }
    for (size_t line = 1; line < numbers_.size(); ++line) {
      if (numbers_[line] != 0) numbers_[line] = ++linesOnShow_;
    }
    // What follows the last line end is no line.
    if (own.text.ends_with('\n') && numbers_.back() != 0) --linesOnShow_;
  }

  void run() {
    const std::vector<uint32_t>& starts = file_.lineStarts;
    for (size_t line = 0; line < starts.size(); ++line) {
      const Span span{starts[line],
                      line + 1 < starts.size() ? starts[line + 1] : static_cast<uint32_t>(file_.text.size())};
      while (next_ < program_.stretches.size() && program_.stretches[next_].span.end <= span.begin) ++next_;
      const SetupLine origin = originOf(span);
      const bool isOwn = origin.block ? origin.block == block_ && numbers_[origin.line] != 0
                                      : program_.own.touches(span.begin);
      if (isOwn) {
        addOwn(span);
      } else {
        addSetup(span, origin);
      }
    }
    std::vector<SetupLine>& setup = shown_.setup;
    if (!setup.empty() && setup.back().text.empty()) setup.pop_back();
    for (size_t index = setup.size(); index-- > 1;) {
      if (!setup[index - 1].block && !setup[index - 1].text.empty())
        setup[index - 1].block = setup[index].block;
    }
    shown_.analysis->showAs(std::move(parts_), diagnosticsForReader());
  }

 private:
  const SourceFile& fileOf(uint32_t block) {
    if (files_[block] == nullptr) files_[block] = &sources_.add("", blocks_[block].text);
    return *files_[block];
  }

  // In the block's text, of an index into the program's.
  Position positionIn(const Stretch& stretch, uint32_t index) {
    const SourceFile& file = fileOf(stretch.block);
    return file.position(file.base +
                         std::min(stretch.origin.begin + index - stretch.span.begin, stretch.origin.end));
  }

  SetupLine originOf(Span line) {
    if (next_ == program_.stretches.size() || program_.stretches[next_].span.begin >= line.end) return {};
    const Stretch& stretch = program_.stretches[next_];
    return {"", stretch.block, positionIn(stretch, std::max(line.begin, stretch.span.begin)).line};
  }

  void addOwn(Span line) {
    uint32_t at = line.begin;
    for (size_t index = next_; index < program_.stretches.size(); ++index) {
      const Stretch& stretch = program_.stretches[index];
      if (stretch.span.begin >= line.end) break;
      if (stretch.span.begin > at) parts_.push_back({at, last_, false});
      const auto shownAt = [&](uint32_t offset) {
        const Position position = positionIn(stretch, offset);
        return Position{numbers_[position.line], position.column};
      };
      const uint32_t begin = std::max(at, stretch.span.begin);
      parts_.push_back({begin, shownAt(begin), stretch.origin.end > stretch.origin.begin});
      at = std::min(stretch.span.end, line.end);
      last_ = shownAt(file_.text[at - 1] == '\n' ? at - 1 : at);
    }
    if (at < line.end || at == line.begin) parts_.push_back({at, last_, false});
  }

  void addSetup(Span span, SetupLine line) {
    std::vector<SetupLine>& setup = shown_.setup;
    line.text = file_.text.substr(span.begin, span.end - span.begin);
    if (line.text.ends_with('\n')) line.text.pop_back();
    if (line.text.empty() && (setup.empty() || setup.back().text.empty()))
      return parts_.push_back({span.begin, last_, false});
    setup.push_back(std::move(line));
    parts_.push_back({span.begin, {linesOnShow_ + static_cast<uint32_t>(setup.size()), 1}});
  }

  bool isOnShow(uint32_t offset, bool isEnd) {
    const auto origin = program_.origin(offset - file_.base, isEnd);
    if (!origin || origin->first != block_) return false;
    const SourceFile& own = fileOf(block_);
    return numbers_[own.position(own.base + origin->second - (isEnd && origin->second > 0 ? 1 : 0)).line] !=
           0;
  }

  // A reader can mend only what is on show.
  Diagnostics diagnosticsForReader() {
    Diagnostics kept;
    for (Diagnostic diagnostic : shown_.analysis->diagnostics()) {
      if (severityOf(diagnostic.code) != Severity::Error && !isOnShow(diagnostic.span.begin, false)) continue;
      const auto origin = program_.origin(diagnostic.span.begin - file_.base);
      if (origin && origin->first != block_)
        diagnostic.note("This comes from " + blocks_[origin->first].label + ".");
      std::erase_if(diagnostic.fixes, [&](const Fix& fix) {
        return !std::all_of(fix.edits.begin(), fix.edits.end(), [&](const Edit& edit) {
          return isOnShow(edit.span.begin, false) && isOnShow(edit.span.end, edit.span.end > edit.span.begin);
        });
      });
      kept.push_back(std::move(diagnostic));
    }
    return kept;
  }

  ShownBlock& shown_;
  const BlockProgram& program_;
  const SourceFile& file_;
  const std::vector<NoteBlock>& blocks_;
  Sources sources_;
  std::vector<const SourceFile*> files_;  // by block, once it is needed
  uint32_t block_;
  std::vector<uint32_t> numbers_;  // by line of the block: its number on show, or 0
  uint32_t linesOnShow_ = 0;
  size_t next_ = 0;  // the first stretch that reaches this line
  Position last_;    // where the text on show has got to
  std::vector<ShownPart> parts_;
};

}  // namespace

void layOut(ShownBlock& shown, const std::vector<NoteBlock>& blocks, uint32_t block,
            const std::vector<uint32_t>& hiddenLines) {
  // A text that is too large has not been read.
  if (shown.analysis->mainFile().text == shown.program.text)
    BlockLayout(shown, blocks, block, hiddenLines).run();
}

}  // namespace parley::notes
