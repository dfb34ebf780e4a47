// A page's blocks as one dialect reads them, each in the light of those before it.
#pragma once

#include "api/notes/compose.h"

namespace parley::notes {

class Page {
 public:
  struct Entry {
    BlockProgram::Is is = BlockProgram::Is::Program;
    Recipe recipe;
    std::vector<Key> unknown;  // names that it lacks
    uint32_t firstDeclaration = 0;
    bool checks = false;
    bool isForeign = false;     // it fails as a text of another dialect would
    bool awaitsSequel = false;  // it only lacks clauses, or the use of a linear value
    bool showsValue = true;
  };

  // The arguments must outlive the page. `original` is the page before a reader edited any block.
  Page(const std::vector<NoteBlock>& blocks, const AnalysisOptions& options, Dialect dialect, Names& names);
  Page(Page& original, const std::vector<NoteBlock>& edited, uint32_t firstEdited);

  // Reads as far as the block.
  const Entry& entry(uint32_t block);
  BlockProgram program(uint32_t block);
  // Forgets this block and those after it.
  void forget(uint32_t block);

 private:
  struct Verdict;

  void read(uint32_t block);
  void declare(std::vector<Declaration> declarations, uint32_t importer);
  void import(uint32_t id);
  void markQuotations(uint32_t first, uint32_t end);
  void chooseSignature(uint32_t id);
  std::vector<uint32_t> lendersOf(uint32_t id) const;
  void borrow(uint32_t id, uint32_t lender, bool withClauses);
  void resolve(uint32_t id);
  uint32_t ownerOf(Key key, uint32_t user);
  uint32_t inLibrary(Key key) const;
  bool isOffered(uint32_t id);
  bool offers(uint32_t block, Key key);
  bool isRestatement(const Declaration& declaration) const;
  bool isEdited(uint32_t block) const;

  Verdict tryOut(const Recipe& recipe) const;
  Verdict settle(Recipe& recipe);
  bool addUsersOfLinearValues(Recipe& recipe, const Verdict& verdict);
  Verdict evaluate(Entry& entry);
  bool isFragment(const Outline& outline, const Entry& entry, const Verdict& verdict) const;
  void bringLookalikes(Recipe& recipe, Key unknown);
  bool hasPlaceholder(const Declaration& expression) const;

  const std::vector<NoteBlock>* blocks_;
  AnalysisOptions options_;
  Dialect dialect_;
  Names* names_;
  Page* original_ = nullptr;
  std::vector<Entry> entries_;
  std::vector<Declaration> declarations_;     // the library's, then the page's in order
  std::vector<std::vector<uint32_t>> byKey_;  // in order too
};

struct Page::Verdict {
  bool checks = true;
  bool onlyLacksUses = true;  // of linear values of the top level
  bool awaitsSequel = true;   // those, or clauses for labels
  bool blamesOnlyWrapper = true;
  bool isForeign = false;
  bool hasSpareClause = false;
  bool hasFreeTypeVariable = false;
  std::vector<Mention> unused;
  std::vector<uint32_t> lackingCases;  // declarations
  std::vector<uint32_t> blocks;        // that lent some text
  std::vector<Key> unknown;
  std::string valueType;  // of an expression in `typeProbe`
};

}  // namespace parley::notes
