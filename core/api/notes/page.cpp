// Which declaration of the page each name means.
#include "api/notes/page.h"

#include <algorithm>

#include "library/library.h"
#include "source/decode.h"
#include "source/limits.h"
#include "source/spelling.h"

namespace parley::notes {

using Is = Declaration::Is;
using Offer = Declaration::Offer;

Page::Page(const std::vector<NoteBlock>& blocks, const AnalysisOptions& options, Dialect dialect,
           Names& names)
    : blocks_(&blocks), options_(options), dialect_(dialect), names_(&names) {
  options_.dialect = dialect;
  options_.mainName = "main";
  options_.provesFixes = false;
  declare(outlineOf(preludeSource(dialect), nowhere, dialect, names).declarations, nowhere);
}

Page::Page(Page& original, const std::vector<NoteBlock>& edited, uint32_t firstEdited) : Page(original) {
  blocks_ = &edited;
  original_ = &original;
  forget(firstEdited);
}

const Page::Entry& Page::entry(uint32_t block) {
  while (entries_.size() <= block) read(static_cast<uint32_t>(entries_.size()));
  return entries_[block];
}

BlockProgram Page::program(uint32_t block) {
  const Entry& found = entry(block);
  Recipe recipe = found.recipe;
  for (const Key key : found.unknown) bringLookalikes(recipe, key);
  BlockProgram program = compose(recipe, declarations_, *blocks_, dialect_, *names_);
  program.is = found.is;
  program.showsValue = found.showsValue;
  return program;
}

// The checker can suggest, and the editor complete, only names that are in the program. It is wrong anyway.
void Page::bringLookalikes(Recipe& recipe, Key unknown) {
  constexpr size_t mostCompletions = 8;
  const std::string_view word = names_->text(symbolOf(unknown));
  const uint32_t user = entries_[recipe.block].firstDeclaration;
  std::vector<std::string_view> candidates;
  for (uint32_t id = user; id-- > 0;) {
    if (declarations_[id].block == nowhere) continue;
    for (const Key key : declarations_[id].keys) {
      if (spaceOf(key) == spaceOf(unknown)) candidates.push_back(names_->text(symbolOf(key)));
    }
  }
  const std::optional<std::string_view> meant = nearest(word, candidates);
  size_t completions = 0;
  for (const std::string_view name : candidates) {
    if (name != meant && (!name.starts_with(word) || ++completions > mostCompletions)) continue;
    const uint32_t owner = ownerOf(keyOf(names_->intern(name), spaceOf(unknown)), user);
    // A linear value would add an error of its own.
    if (owner < user && tryOut({.roots = {owner}}).checks) recipe.roots.push_back(owner);
  }
}

void Page::forget(uint32_t block) {
  if (block >= entries_.size()) return;
  for (; declarations_.size() > entries_[block].firstDeclaration; declarations_.pop_back()) {
    for (const Key key : declarations_.back().keys) byKey_[key].pop_back();
  }
  entries_.resize(block);
}

void Page::declare(std::vector<Declaration> declarations, uint32_t importer) {
  byKey_.resize(size_t{names_->size()} * 3);
  for (Declaration& declaration : declarations) {
    if (declaration.signature.empty() && declaration.definition.empty()) continue;
    for (const Key key : declaration.keys) byKey_[key].push_back(static_cast<uint32_t>(declarations_.size()));
    declaration.importer = importer;
    declarations_.push_back(std::move(declaration));
  }
}

// A module's names count as the library's, and bring the import with them.
void Page::import(uint32_t id) {
  std::string path = declarations_[id].module;
  if (const auto builtIn = builtInModule(path))
    return declare(outlineOf(*builtIn, nowhere, dialect_, *names_).declarations, id);
  if (dialect_ != Dialect::FreeST5) {
    std::replace(path.begin(), path.end(), '.', '/');
    path += ".fst";
  }
  const auto bytes = options_.readModule ? options_.readModule(path) : std::nullopt;
  if (!bytes || bytes->size() > limits::sourceBytes) return;
  // Interning keeps the text alive.
  const std::string_view text = names_->text(names_->intern(decode(*bytes).text));
  declare(outlineOf(text, nowhere, dialect_, *names_).declarations, id);
}

void Page::read(uint32_t block) {
  const NoteBlock& note = (*blocks_)[block];
  const auto first = static_cast<uint32_t>(declarations_.size());
  Outline outline;
  if (note.text.size() <= limits::sourceBytes) outline = outlineOf(note.text, block, dialect_, *names_);
  declare(std::move(outline.declarations), nowhere);
  const auto end = static_cast<uint32_t>(declarations_.size());
  Entry entry{.recipe = {.block = block, .keepsQuotations = note.expectsError}, .firstDeclaration = first};
  for (uint32_t id = first; id < end; ++id) {
    entry.recipe.roots.push_back(id);
    if (declarations_[id].is == Is::Import) import(id);
  }
  markQuotations(first, end);
  for (uint32_t id = first; id < end; ++id) {
    const std::vector<uint32_t> lenders = lendersOf(id);
    if (!lenders.empty()) borrow(id, lenders[0], false);
    resolve(id);
  }
  for (uint32_t id = first; id < end; ++id) chooseSignature(id);

  const bool isExpression = first < end && declarations_[first].is == Is::Expression;
  if (isExpression) entry.is = BlockProgram::Is::Expression;
  const Verdict verdict = isExpression ? evaluate(entry) : settle(entry.recipe);
  for (const uint32_t id : verdict.lackingCases) declarations_[id].lacksCases = true;
  for (uint32_t id = first; id < end && verdict.onlyLacksUses; ++id) {
    if (!isRestatement(declarations_[id])) declarations_[id].offer = Offer::Yes;
  }
  entry.checks = verdict.checks;
  entry.unknown = verdict.unknown;
  entry.isForeign = !outline.parses || verdict.isForeign;
  entry.awaitsSequel = !verdict.checks && verdict.awaitsSequel && !note.expectsError;
  if (!note.expectsError && isFragment(outline, entry, verdict)) {
    entry.is = BlockProgram::Is::Fragment;
    entry.recipe.keepsQuotations = true;
  }
  for (const uint32_t lender : verdict.blocks) {
    if (lender != block && verdict.awaitsSequel && entries_[lender].awaitsSequel)
      entries_[lender].is = BlockProgram::Is::Fragment;
  }
  entries_.push_back(std::move(entry));
}

// A signature without a definition, and a type as the library has it, are there to be read.
void Page::markQuotations(uint32_t first, uint32_t end) {
  std::vector<bool> isUsed(byKey_.size());

  for (uint32_t id = first; id < end; ++id) {
    Declaration& declaration = declarations_[id];
    if (declaration.is == Is::Signature) continue;
    forEachMention(declaration, [&](const Mention& mention, const Passage&) { isUsed[mention.key] = true; });

    if (declaration.is != Is::Type) continue;
    const uint32_t known = inLibrary(declaration.keys[0]);
    const std::string_view name = names_->text(symbolOf(declaration.keys[0]));
    declaration.isQuotation = known != nowhere && name != "String"
                                  ? declarations_[known].shape == declaration.shape
                                  : name == "String" || (name == "Bool" && declaration.keys.size() == 3);
  }
  for (uint32_t id = first; id < end; ++id) {
    Declaration& declaration = declarations_[id];
    if (declaration.is != Is::Signature) continue;
    declaration.isQuotation = !isUsed[declaration.keys[0]] || ownerOf(declaration.keys[0], id) != nowhere;
  }
}

// Where a definition without a signature might get one, best first; `nowhere` for doing without.
std::vector<uint32_t> Page::lendersOf(uint32_t id) const {
  constexpr size_t mostTried = 3;
  const Declaration& borrower = declarations_[id];
  std::vector<uint32_t> lenders;
  if ((!borrower.signature.empty() && borrower.lender == nowhere) || borrower.keys.empty() ||
      borrower.is == Is::Broken || borrower.isQuotation ||
      (borrower.is != Is::Type && borrower.keys.size() > 1))
    return lenders;
  // A `mutual` holds its signatures.
  if (borrower.definition[0].text.starts_with("mutual") && dialect_ == Dialect::FreeST5) return lenders;
  const std::vector<uint32_t>& known = byKey_[borrower.keys[0]];
  for (auto other = known.rbegin(); other != known.rend() && lenders.size() < mostTried; ++other) {
    const Declaration& lender = declarations_[*other];
    if (lender.block == nowhere || lender.block == borrower.block) continue;
    if (lenders.empty() && borrower.is != Is::Function && lender.is != Is::Signature)
      lenders.push_back(nowhere);
    if (lender.is == Is::Signature ||
        (lender.is != Is::Type && !lender.signature.empty() && lender.keys.size() == 1))
      lenders.push_back(*other);
  }
  if (borrower.is != Is::Function) {
    if (!lenders.empty() && lenders[0] != nowhere) lenders.push_back(nowhere);
  } else if (const uint32_t builtIn = inLibrary(borrower.keys[0]); builtIn != nowhere) {
    lenders.push_back(builtIn);
  }
  return lenders;
}

void Page::borrow(uint32_t id, uint32_t lender, bool withClauses) {
  Declaration& borrower = declarations_[id];
  borrower.lender = lender;
  borrower.signature.clear();
  if (lender == nowhere) return;
  const Declaration& source = declarations_[lender];
  borrower.signature = source.signature;
  if (withClauses) {
    borrower.signature.insert(borrower.signature.end(), source.definition.begin(), source.definition.end());
  } else if (borrower.signature.size() > 2) {
    borrower.signature.resize(2);
  }
}

// The nearest signature may be one that is wrong on purpose. Clauses may also go on from an earlier block.
void Page::chooseSignature(uint32_t id) {
  const std::vector<uint32_t> lenders = lendersOf(id);
  if (lenders.empty()) return;
  const auto attempt = [&](uint32_t lender, bool withClauses) {
    borrow(id, lender, withClauses);
    resolve(id);
    return tryOut({.roots = {id}});
  };
  if (lenders[0] != nowhere && declarations_[lenders[0]].lacksCases) {
    const Verdict joined = attempt(lenders[0], true);
    if (joined.awaitsSequel && !joined.hasSpareClause) return;
  }
  for (const uint32_t lender : lenders) {
    if (lenders.size() > 1 && attempt(lender, false).awaitsSequel) return;
  }
  borrow(id, lenders[0], false);
  resolve(id);
}

void Page::resolve(uint32_t id) {
  forEachMention(declarations_[id], [&](Mention& mention, const Passage&) {
    mention.owner = mention.declares ? id : ownerOf(mention.key, id);
  });
}

uint32_t Page::ownerOf(Key key, uint32_t user) {
  const std::vector<uint32_t>& known = byKey_[key];
  const bool isOrdered = dialect_ == Dialect::FreeST5 && spaceOf(key) == Space::Value;
  const uint32_t last = declarations_[user].is == Is::Function ? user : user - 1;
  for (auto next = isOrdered ? std::upper_bound(known.begin(), known.end(), last) : known.end();
       next != known.begin();) {
    const Declaration& candidate = declarations_[*--next];
    if (candidate.block == nowhere || candidate.is == Is::Signature || candidate.isQuotation) continue;
    if (candidate.block == declarations_[user].block || isOffered(*next)) return *next;
  }
  return inLibrary(key);
}

uint32_t Page::inLibrary(Key key) const {
  for (const uint32_t id : byKey_[key]) {
    if (declarations_[id].block == nowhere) return id;
  }
  return nowhere;
}

bool Page::isEdited(uint32_t block) const {
  return original_ != nullptr && (*blocks_)[block].text != (*original_->blocks_)[block].text;
}

// Clauses without a signature, for a function that is already there, may only say how it behaves.
bool Page::isRestatement(const Declaration& declaration) const {
  if (declaration.lender == nowhere || declaration.signature.size() > 2 || isEdited(declaration.block))
    return false;
  const Declaration& lender = declarations_[declaration.lender];
  if (lender.block == nowhere) return true;
  return lender.is == Is::Function && (declaration.lacksCases || declaration.onlyCallsItself);
}

bool Page::isOffered(uint32_t id) {
  Declaration& declaration = declarations_[id];
  if (declaration.offer == Offer::Untried) {
    const bool holds = (original_ != nullptr && !declaration.keys.empty() &&
                        original_->offers(declaration.block, declaration.keys[0])) ||
                       (declaration.is != Is::Broken && !isRestatement(declaration) &&
                        (tryOut({.roots = {id}}).onlyLacksUses ||
                         tryOut({.roots = {id}, .mergesTypes = false}).onlyLacksUses));
    declaration.offer = holds ? Offer::Yes : Offer::No;
  }
  return declaration.offer == Offer::Yes;
}

bool Page::offers(uint32_t block, Key key) {
  entry(block);
  if (key >= byKey_.size()) return false;
  return std::any_of(byKey_[key].begin(), byKey_[key].end(), [&](uint32_t id) {
    return declarations_[id].block == block && declarations_[id].is != Is::Signature && isOffered(id);
  });
}

}  // namespace parley::notes
