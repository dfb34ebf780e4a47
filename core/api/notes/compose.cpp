// In FreeST 5 a later value hides an earlier one, so the page's order says all. Anywhere else a name has one
// meaning in a program: the one that the block itself sees keeps the name, and others become `name'BLOCK`.
#include "api/notes/compose.h"

#include "source/sorting.h"

namespace parley::notes {
namespace {

class Composer {
 public:
  Composer(const Recipe& recipe, const std::vector<Declaration>& declarations,
           const std::vector<NoteBlock>& blocks, Dialect dialect, const Names& names)
      : recipe_(recipe),
        all_(declarations),
        blocks_(blocks),
        names_(names),
        isOrdered_(dialect == Dialect::FreeST5),
        standsFor_(declarations.size(), nowhere),
        keepers_(size_t{names.size()} * 3, unclaimed) {
    program_.dialect = dialect;
  }

  BlockProgram run() {
    gather();
    merge();
    chooseKeepers();
    // A `module` line must come first.
    const bool hasHeader = recipe_.block != nowhere && !isOrdered_ &&
                           ("\n" + blocks_[recipe_.block].text).find("\nmodule ") != std::string::npos;
    if (hasHeader) writeOwnBlock();
    writeBrought();
    if (!hasHeader) writeOwnBlock();
    return std::move(program_);
  }

 private:
  static constexpr uint32_t unclaimed = nowhere - 1;

  bool isOwn(uint32_t id) const { return all_[id].block == recipe_.block; }

  void gather() {
    for (const uint32_t root : recipe_.roots) include(root);
    for (size_t next = 0; next < included_.size(); ++next) {
      const Declaration& declaration = all_[included_[next]];
      if (declaration.isQuotation) continue;
      forEachMention(declaration, [&](const Mention& mention, const Passage&) { include(mention.owner); });
    }
    sortStably(included_);
  }

  void include(uint32_t id) {
    if (id != nowhere && all_[id].block == nowhere) id = all_[id].importer;
    if (id == nowhere || standsFor_[id] != nowhere) return;
    standsFor_[id] = id;
    included_.push_back(id);
  }

  bool isOperator(Key key) const {
    const auto first = static_cast<unsigned char>(names_.text(symbolOf(key))[0]);
    return first < 0x80 && first != '_' && std::isalpha(first) == 0;
  }

  // An operator cannot be renamed, so its newest definition serves for all.
  void merge() {
    std::vector<uint32_t> newest(keepers_.size(), nowhere);
    for (size_t index = included_.size(); index-- > 0;) {
      const Declaration& older = all_[included_[index]];
      if (older.keys.empty() || older.isQuotation) continue;
      uint32_t& newer = newest[older.keys[0]];
      const bool isSame = newer != nowhere && all_[newer].block != older.block &&
                          (older.shape.empty() ? !isOrdered_ && isOperator(older.keys[0])
                                               : recipe_.mergesTypes && older.shape == all_[newer].shape);
      if (!isSame) newer = included_[index];
      standsFor_[included_[index]] = newer;
    }
    std::erase_if(included_, [&](uint32_t id) { return standsFor_[id] != id; });
  }

  uint32_t blockOf(const Mention& mention) const {
    const uint32_t merged = standsFor_[mention.owner];
    return all_[merged == nowhere ? mention.owner : merged].block;
  }

  // Later claims win, and the block's own come last. What the library has cannot be renamed.
  void chooseKeepers() {
    for (const uint32_t id : included_) {
      if (all_[id].isQuotation) continue;
      forEachMention(all_[id], [&](const Mention& mention, const Passage&) {
        if (mention.owner == nowhere || keepers_[mention.key] == nowhere) return;
        if (mention.declares || isOwn(id) || blockOf(mention) == nowhere)
          keepers_[mention.key] = blockOf(mention);
      });
    }
  }

  bool isRenamed(const Mention& mention) const {
    if (mention.owner == nowhere || blockOf(mention) == nowhere || isOperator(mention.key)) return false;
    if (isOrdered_ && spaceOf(mention.key) == Space::Value) return false;
    // Only the block's own `main` may run.
    if (names_.text(symbolOf(mention.key)) == "main" && blockOf(mention) != recipe_.block) return true;
    return keepers_[mention.key] != blockOf(mention);
  }

  void put(std::string_view text, uint32_t block, Span origin) {
    const auto begin = static_cast<uint32_t>(program_.text.size());
    program_.text += text;
    if (block != nowhere && !text.empty())
      program_.stretches.push_back({{begin, static_cast<uint32_t>(program_.text.size())}, block, origin});
  }

  // The part `span` of a passage, with `margin` before each of its lines.
  void copy(const Passage& passage, Span span, std::string_view margin) {
    const auto textOf = [&](uint32_t begin, uint32_t end) {
      return passage.text.substr(begin - passage.span.begin, end - begin);
    };
    for (uint32_t at = span.begin; at < span.end;) {
      const size_t lineEnd = margin.empty() ? std::string_view::npos : textOf(at, span.end).find('\n');
      const uint32_t end =
          lineEnd == std::string_view::npos ? span.end : at + static_cast<uint32_t>(lineEnd) + 1;
      if (at == passage.span.begin || textOf(at - 1, at) == "\n") put(margin, passage.block, {at, at});
      put(textOf(at, end), passage.block, {at, end});
      at = end;
    }
  }

  void write(const Passage& passage, std::string_view margin = "") {
    std::vector<std::pair<uint32_t, const Mention*>> renamed;
    for (const Mention& mention : passage.mentions) {
      if (isRenamed(mention)) renamed.emplace_back(mention.span.end, &mention);
    }
    sortStably(renamed);
    uint32_t at = passage.span.begin;
    for (const auto& [end, mention] : renamed) {
      if (end == at) continue;
      copy(passage, {std::exchange(at, end), end}, margin);
      const std::string suffix = "'" + std::to_string(blockOf(*mention) + 1);
      put(suffix + realignment(passage.text.substr(end - passage.span.begin)), passage.block, {end, end});
    }
    copy(passage, {at, passage.span.end}, margin);
  }

  // If a layout block opens later on the line, a longer name must not move it.
  std::string realignment(std::string_view rest) const {
    rest = rest.substr(0, rest.find('\n'));
    const auto opens = [&](std::string_view word) { return rest.find(word) != std::string_view::npos; };
    if (!isOrdered_ || !(opens("let ") || opens(" of ") || opens(" where "))) return "";
    std::string blank = "\n";
    for (const char byte : std::string_view(program_.text).substr(program_.text.rfind('\n') + 1)) {
      if ((byte & 0xC0) != 0x80) blank += byte == '\t' ? '\t' : ' ';
    }
    return blank;
  }

  void writeApart(const std::vector<Passage>& passages) {
    for (const Passage& passage : passages) {
      if (passage.lead.starts_with('\n') && passage.block != std::exchange(lastBlock_, passage.block)) {
        program_.text.append(program_.text.empty() ? "" : "\n\n").append("-- From ");
        program_.text += passage.block == nowhere ? "the library" : blocks_[passage.block].label;
      }
      program_.text += passage.lead;
      write(passage);
    }
  }

  // As `f` does in `f, g : T` where `g` is left to a later block. That line becomes a comment.
  bool sharesQuotedSignature(const Declaration& own) const {
    if (own.signature.empty() || recipe_.keepsQuotations) return false;
    return std::any_of(recipe_.roots.begin(), recipe_.roots.end(), [&](uint32_t id) {
      const Declaration& other = all_[id];
      return other.isQuotation && other.is == Declaration::Is::Signature &&
             other.signature.back().span == own.signature.back().span;
    });
  }

  void writeBrought() {
    for (const uint32_t id : included_) {
      if (all_[id].isQuotation) continue;
      if (!isOwn(id) || all_[id].lender != nowhere || sharesQuotedSignature(all_[id]))
        writeApart(all_[id].signature);
      if (!isOwn(id)) writeApart(all_[id].definition);
    }
  }

  void writeOwnBlock() {
    if (recipe_.block == nowhere) return;
    if (!program_.text.empty()) program_.text += "\n\n";
    program_.own.begin = static_cast<uint32_t>(program_.text.size());
    writeOwnText();
    program_.own.end = static_cast<uint32_t>(program_.text.size());
  }

  void writeOwnText() {
    const std::string& text = blocks_[recipe_.block].text;
    Passage whole{"", text, recipe_.block, {0, static_cast<uint32_t>(text.size())}};
    for (const uint32_t id : included_) {
      const Declaration& declaration = all_[id];
      if (!isOwn(id)) continue;
      if (declaration.is == Declaration::Is::Expression) return writeExpressions(whole);
      if (declaration.isQuotation) continue;
      forEachMention(declaration, [&](const Mention& mention, const Passage& passage) {
        if (passage.block == recipe_.block) whole.mentions.push_back(mention);
      });
    }
    writeAroundQuotations(whole);
  }

  // Quotations become comments.
  void writeAroundQuotations(const Passage& whole) {
    std::vector<std::pair<uint32_t, uint32_t>> quoted;
    for (const uint32_t id : included_) {
      if (!isOwn(id) || !all_[id].isQuotation || recipe_.keepsQuotations) continue;
      for (const auto* passages : {&all_[id].signature, &all_[id].definition}) {
        if (passages->empty() || passages->front().block != recipe_.block) continue;
        quoted.emplace_back(whole.text.rfind('\n', passages->front().span.begin) + 1,
                            passages->back().span.end);
      }
    }
    sortStably(quoted);
    uint32_t at = 0;
    for (const auto& [begin, end] : quoted) {
      if (begin < at) continue;
      write(partOf(whole, {at, begin}));
      write(partOf(whole, {begin, end}), "-- ");
      at = end;
    }
    write(partOf(whole, {at, whole.span.end}));
  }

  static Passage partOf(const Passage& whole, Span span) {
    Passage part{"", whole.text.substr(span.begin, span.end - span.begin), whole.block, span};
    for (const Mention& mention : whole.mentions) {
      if (mention.span.begin >= span.begin && mention.span.end <= span.end) part.mentions.push_back(mention);
    }
    return part;
  }

  void writeExpressions(const Passage& whole) {
    uint32_t at = 0;
    for (size_t index = 0; index < recipe_.wrappers.size(); ++index) {
      const Passage& expression = all_[recipe_.roots[index]].definition[0];
      const Wrapper& wrapper = recipe_.wrappers[index];
      if (!recipe_.onlyExpressions) write(partOf(whole, {at, expression.span.begin}));
      program_.text += wrapper.before;
      write(expression, indentationFor(expression.text));
      program_.text += wrapper.after;
      at = expression.span.end;
    }
    if (!recipe_.onlyExpressions) write(partOf(whole, {at, whole.span.end}));
  }

  const Recipe& recipe_;
  const std::vector<Declaration>& all_;
  const std::vector<NoteBlock>& blocks_;
  const Names& names_;
  bool isOrdered_;
  std::vector<uint32_t> included_;
  std::vector<uint32_t> standsFor_;  // by declaration: itself, the one it is merged with, or nowhere
  std::vector<uint32_t> keepers_;    // by key: the block whose declaration keeps the name
  uint32_t lastBlock_ = unclaimed;
  BlockProgram program_;
};

}  // namespace

BlockProgram compose(const Recipe& recipe, const std::vector<Declaration>& declarations,
                     const std::vector<NoteBlock>& blocks, Dialect dialect, const Names& names) {
  BlockProgram program = Composer(recipe, declarations, blocks, dialect, names).run();
  if (recipe.block != nowhere) program.infer = blocks[recipe.block].infer;
  for (const Stretch& stretch : program.stretches) {
    if (blocks[stretch.block].infer.value_or(false)) program.infer = true;
  }
  return program;
}

}  // namespace parley::notes
