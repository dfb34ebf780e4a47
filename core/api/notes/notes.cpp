#include "api/notes.h"

#include <algorithm>

#include "api/notes/page.h"
#include "api/notes/showing.h"
#include "source/limits.h"

namespace parley {
namespace {

// In the order that settles a tie.
constexpr Dialect noteDialects[] = {Dialect::FreeST2, Dialect::FreeST3, Dialect::FreeST5};
constexpr size_t dialectNumbers = 6;

}  // namespace

std::optional<std::pair<uint32_t, uint32_t>> BlockProgram::origin(uint32_t offset, bool isEnd) const {
  const auto stretch = std::partition_point(stretches.begin(), stretches.end(), [&](const Stretch& one) {
    return one.span.end + (isEnd ? 1 : 0) <= offset;
  });
  if (stretch != stretches.end() && stretch->span.begin <= offset)
    return {{stretch->block,
             std::min(stretch->origin.begin + offset - stretch->span.begin, stretch->origin.end)}};
  return isEnd ? std::nullopt : origin(offset, true);
}

struct Notes::State {
  using Page = notes::Page;

  Page& original(Dialect dialect) {
    std::unique_ptr<Page>& page = originalPages[static_cast<size_t>(dialect)];
    if (!page) page = std::make_unique<Page>(originals, options, dialect, names);
    return *page;
  }

  bool isProgramIn(Dialect dialect, uint32_t block) {
    const Page::Entry& entry = original(dialect).entry(block);
    return entry.checks && entry.is != BlockProgram::Is::Fragment;
  }

  // A dialect that falls well behind is not read any further.
  Dialect vote() {
    constexpr uint32_t lead = 3;
    uint32_t votes[dialectNumbers] = {};
    Dialect winner = noteDialects[0];
    const auto votesOf = [&](Dialect dialect) -> uint32_t& { return votes[static_cast<size_t>(dialect)]; };
    std::vector<Dialect> running(std::begin(noteDialects), std::end(noteDialects));
    for (uint32_t block = 0; block < originals.size() && running.size() > 1; ++block) {
      if (originals[block].dialect) continue;
      for (const Dialect dialect : running) votesOf(dialect) += isProgramIn(dialect, block) ? 1 : 0;
      winner = running[0];
      for (const Dialect dialect : running) winner = votesOf(dialect) > votesOf(winner) ? dialect : winner;
      std::erase_if(running, [&](Dialect dialect) { return votesOf(dialect) + lead <= votesOf(winner); });
    }
    return winner;
  }

  // The author's text decides, so that a reader's edit does not change the dialect.
  Dialect dialectOf(uint32_t block) {
    const NoteBlock& note = originals[block];
    if (note.dialect || options.dialect) return note.dialect ? *note.dialect : *options.dialect;
    if (!voted) voted = vote();
    if (!original(*voted).entry(block).isForeign || note.text.size() > limits::sourceBytes) return *voted;
    for (const Dialect other : noteDialects) {
      if (notes::outlineOf(note.text, block, other, names).parses && isProgramIn(other, block)) return other;
    }
    return *voted;
  }

  std::vector<NoteBlock> originals;
  std::vector<NoteBlock> edited;
  AnalysisOptions options;
  Names names;
  std::optional<Dialect> voted;
  std::unique_ptr<Page> originalPages[dialectNumbers];
  std::unique_ptr<Page> editedPages[dialectNumbers];
};

Notes::Notes(std::vector<NoteBlock> blocks, AnalysisOptions options) : state_(std::make_unique<State>()) {
  state_->edited = blocks;
  state_->originals = std::move(blocks);
  state_->options = std::move(options);
}

Notes::~Notes() = default;

size_t Notes::size() const { return state_->edited.size(); }

const std::string& Notes::text(uint32_t block) const { return state_->edited.at(block).text; }

void Notes::edit(uint32_t block, std::string text) {
  if (text == this->text(block)) return;
  for (const std::unique_ptr<notes::Page>& page : state_->editedPages) {
    if (page) page->forget(block);
  }
  state_->edited[block].text = std::move(text);
}

BlockProgram::Is Notes::is(uint32_t block) {
  if (!state_->originals.at(block).continues) return BlockProgram::Is::Program;
  notes::Page& page = state_->original(state_->dialectOf(block));
  // Only the rest of the page can tell whether such a block is the start of something.
  if (page.entry(block).awaitsSequel) page.entry(static_cast<uint32_t>(size() - 1));
  return page.entry(block).is;
}

std::shared_ptr<Analysis> Notes::analyse(const BlockProgram& program) const {
  AnalysisOptions options = state_->options;
  options.dialect = program.dialect;
  if (program.infer) options.infer = program.infer;
  if (program.is == BlockProgram::Is::Expression) options.mainName = "main";
  return std::make_shared<Analysis>(program.text, options);
}

ShownBlock Notes::show(uint32_t block, const std::vector<uint32_t>& hiddenLines) {
  ShownBlock shown{program(block)};
  shown.analysis = analyse(shown.program);
  notes::layOut(shown, state_->edited, block, hiddenLines);
  return shown;
}

BlockProgram Notes::program(uint32_t block) {
  State& state = *state_;
  const NoteBlock& note = state.edited.at(block);
  if (!note.continues) {
    const Span whole{0, static_cast<uint32_t>(note.text.size())};
    return {.text = note.text,
            .dialect = note.dialect ? note.dialect : state.options.dialect,
            .infer = note.infer,
            .stretches = {{whole, block, whole}},
            .own = whole};
  }
  const Dialect dialect = state.dialectOf(block);
  notes::Page& original = state.original(dialect);
  is(block);
  uint32_t firstEdited = 0;
  while (firstEdited <= block && state.edited[firstEdited].text == state.originals[firstEdited].text)
    ++firstEdited;
  if (firstEdited > block) return original.program(block);
  std::unique_ptr<notes::Page>& page = state.editedPages[static_cast<size_t>(dialect)];
  if (!page) page = std::make_unique<notes::Page>(original, state.edited, firstEdited);
  return page->program(block);
}

}  // namespace parley
