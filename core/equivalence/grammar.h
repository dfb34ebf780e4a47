// Types as a simple grammar: the paper's translation to basic process algebra, made lazily.
// A nonterminal is the id of a type. The error type, which is never compared, serves as the nonterminal ⊥
// that goes on for ever on an action of its own.
//
// The rule of a binder leads to its body with a placeholder for the variable. That is enough for norms and
// for guesses. To compare two words, successors() opens both binders with a variable that is free in neither.
#pragma once

#include <deque>
#include <utility>
#include <vector>

#include "equivalence/canonical_variables.h"
#include "equivalence/norms.h"

namespace parley {

// An interned list of nonterminals, cut after the first endless one.
enum class Word : uint32_t { Empty };

struct WordPair {
  Word left;
  Word right;
};

struct Rule {
  uint64_t action;
  Word next;

  // False for the step into a message's payload or a variable's argument, which no channel takes.
  bool isVisible() const;
  // For the rule of a choice.
  Symbol label() const { return static_cast<Symbol>(action); }
};

struct Productions {
  TypeId head;              // the type's first action
  std::vector<Rule> rules;  // ordered by action
  size_t exitIndex = 0;
  bool binds = false;  // then there is one rule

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
  // What x `tails.left` and y `tails.right`, which offer the same actions, become by the rule numbered
  // `index`.
  WordPair successors(TypeId x, TypeId y, WordPair tails, size_t index);
  // The variable that successors() opens two binders with.
  TypeId freshVariable(TypeId x, TypeId y, WordPair tails);

  // Work is counted for each question, and throws TooComplex past a bound.
  void startQuestion() { earlierWork_ += std::exchange(work_, 0); }
  uint64_t totalWork() const { return earlierWork_ + work_; }
  void spend(uint32_t units);

 private:
  struct Cell {
    Norm norm;
    TypeId first;
    Word rest;
    // The first word made by putting something before this one. Only later ones need the hash table.
    Word firstExtension = Word::Empty;
    bool isClosed = true;
  };
  struct Known {
    Word word = Word::Empty;   // of a sequence
    uint32_t productions = 0;  // counted from 1
  };

  Known& known(TypeId type);
  std::vector<Rule> sessionRules(Step step);
  std::vector<Rule> functionalRules(TypeId type);
  std::vector<Rule> neutralRules(TypeId type, Word next);
  Word opened(TypeId nonterminal, TypeId variable);
  TypeId binderOf(TypeId nonterminal) {
    return types_.isOperator(nonterminal) ? nonterminal : types_.step(nonterminal).head;
  }
  bool mentions(Word word, TypeId variable);
  Word component(TypeId type) { return append(wordOf(type), bottom_); }

  Types& types_;
  CanonicalVariables variables_;
  Norms norms_;
  IdVector<Word, Cell> cells_;
  FlatMap<Word> interned_;
  IdVector<TypeId, Known> known_;
  std::deque<Productions> productions_;
  std::vector<TypeId> scratch_;
  Word bottom_;
  uint64_t work_ = 0;
  uint64_t earlierWork_ = 0;
  uint64_t workLimit_ = 40'000'000;
};

// Whether a type that has been exposed is a session type.
bool isExposedSession(const Types& types, TypeId type);

}  // namespace parley
