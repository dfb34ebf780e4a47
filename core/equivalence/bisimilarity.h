// Bisimilarity of words, by a restarting form of the basis-updating algorithm of Poças, Silva and
// Vasconcelos (arXiv 2407.04063).
//
// Xα ~ Yβ, with X no shorter than Y, can hold in two ways. Either X splits as Yγ and γα ~ β, or it does
// not, the pair is "rigid", and then at most one pair of endless tails will do. An attempt guesses a split
// wherever it can. A guess that fails makes its pair rigid for good and starts a new attempt, so there are
// at most as many attempts as pairs of nonterminals.
#pragma once

#include <optional>
#include <vector>

#include "equivalence/grammar.h"

namespace parley {

class Bisimilarity {
 public:
  explicit Bisimilarity(Grammar& grammar) : grammar_(grammar) {}

  bool holds(Word left, Word right);

  // What is left of `runner` and of `guide` once the shortest way out of `guide` has been taken on both, as
  // far as the end of either. Nothing if `runner` cannot follow. `guide` has a finite norm.
  std::optional<WordPair> followExit(TypeId runner, TypeId guide);

 private:
  class Attempt;

  Grammar& grammar_;
  // All of these stay true from one question to the next.
  FlatSet rigid_;
  FlatMap<Word> provenSplits_;
  FlatMap<std::optional<WordPair>> followed_;
  FlatMap<bool> answers_;
};

}  // namespace parley
