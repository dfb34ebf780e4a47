// Types as a simple grammar: the paper's translation to basic process algebra, made lazily.
// A nonterminal is the id of a type. The error type, which is never compared, serves as the nonterminal ⊥
// that goes on for ever on an action of its own.
#pragma once

#include <deque>
#include <vector>

#include "equivalence/canonical_variables.h"
#include "equivalence/norms.h"

namespace parley {

// An interned list of nonterminals, cut after the first endless one.
enum class Word : uint32_t { Empty };

struct Rule {
  uint64_t action;
  Word next;

  // False for the step into a message's payload, which no channel takes.
  bool isVisible() const;
  // For the rule of a choice.
  Symbol label() const { return static_cast<Symbol>(action); }
};

struct Productions {
  TypeId head;              // the type's first action
  std::vector<Rule> rules;  // ordered by action
  size_t exitIndex = 0;

  // The first step on the shortest way out.
  const Rule& exit() const { return rules[exitIndex]; }
  const Rule* find(uint64_t action) const;
  bool hasSameActions(const Productions& other) const;
};

class Grammar {
 public:
  explicit Grammar(Types& types);

  Word wordOf(TypeId type);
  Word cons(TypeId first, Word rest);
  Word append(Word front, Word back);
  TypeId first(Word word) const { return cells_[word].first; }
  Word rest(Word word) const { return cells_[word].rest; }
  Norm norm(Word word) const { return cells_[word].norm; }
  Norm norm(TypeId type) { return norms_.of(type); }
  // Stays valid for the life of the grammar.
  const Productions& productions(TypeId nonterminal);
  // The word that `word` becomes by a rule of its first nonterminal.
  Word after(Word word, const Rule& rule) { return append(rule.next, rest(word)); }

  // Work is counted for each question, and throws TooComplex past a bound.
  void startQuestion() { work_ = 0; }
  void spend(uint32_t units);

 private:
  struct Cell {
    Norm norm;
    TypeId first;
    Word rest;
    // The first word made by putting something before this one. Only later ones need the hash table.
    Word firstExtension = Word::Empty;
  };
  struct Known {
    Word word = Word::Empty;   // of a sequence
    uint32_t productions = 0;  // counted from 1
  };

  Known& known(TypeId type);
  std::vector<Rule> sessionRules(Step step);
  std::vector<Rule> functionalRules(TypeId type);
  bool reaches(TypeId root, TypeId variable);
  Word component(TypeId type) { return append(wordOf(type), bottom_); }

  Types& types_;
  Norms norms_;
  CanonicalVariables variables_;
  IdVector<Word, Cell> cells_;
  FlatMap<Word> interned_;
  IdVector<TypeId, Known> known_;
  std::deque<Productions> productions_;
  std::vector<TypeId> scratch_;
  Word bottom_;
  uint64_t work_ = 0;
  uint64_t workLimit_ = 40'000'000;
};

// Whether a type that has been exposed is a session type.
bool isExposedSession(const Types& types, TypeId type);

}  // namespace parley
