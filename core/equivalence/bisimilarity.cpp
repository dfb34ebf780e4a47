#include "equivalence/bisimilarity.h"

namespace parley {

class Bisimilarity::Attempt {
 public:
  enum class Outcome : uint8_t { Holds, Fails, WrongGuess };

  explicit Attempt(Bisimilarity& known) : known_(known), grammar_(known.grammar_) {}

  Outcome run(Word left, Word right) {
    // Breadth first, so that a difference near the start is found early.
    items_.push_back({left, right, noOwner});
    for (size_t next = 0; next < items_.size(); ++next) {
      if (const Outcome outcome = examine(items_[next]); outcome != Outcome::Holds) return outcome;
    }
    for (const uint64_t heads : guessed_) known_.provenSplits_.insert(heads, *splits_.find(heads));
    return Outcome::Holds;
  }

 private:
  static constexpr uint64_t noOwner = 0;
  static constexpr uint32_t itemCost = 8;

  // Two words that must be bisimilar if the split guessed for the pair of nonterminals `owner` is right.
  struct Item {
    Word left;
    Word right;
    uint64_t owner;
  };

  void require(Word left, Word right, uint64_t owner) {
    if (left == right) return;
    grammar_.spend(itemCost);
    items_.push_back({left, right, owner});
  }

  // Words of finite norm cannot start with a rigid pair, so where the wrong guess was made for such words,
  // their owner is wrong too. Passing the blame up at once saves an attempt for each link.
  Outcome blame(uint64_t owner) {
    while (owner != noOwner) {
      known_.rigid_.insert(owner);
      const uint64_t* next = finiteOwners_.find(owner);
      if (next == nullptr) return Outcome::WrongGuess;
      owner = *next;
    }
    return Outcome::Fails;
  }

  Outcome examine(Item item) {
    auto& [left, right, owner] = item;
    if (grammar_.norm(left) != grammar_.norm(right)) return blame(owner);
    while (grammar_.first(left) == grammar_.first(right)) {
      if (left == right) return Outcome::Holds;
      grammar_.spend(1);
      left = grammar_.rest(left);
      right = grammar_.rest(right);
    }
    const auto rank = [&](Word word) {
      return std::pair(grammar_.norm(grammar_.first(word)), grammar_.first(word));
    };
    if (rank(left) < rank(right)) std::swap(left, right);
    if (!seen_.insert(pairKey(left, right))) return Outcome::Holds;
    const bool isFinite = grammar_.norm(left) != endless;
    if (!isFinite) owner = noOwner;

    const uint64_t heads = pairKey(grammar_.first(left), grammar_.first(right));
    const Word alpha = grammar_.rest(left);
    const Word beta = grammar_.rest(right);
    if (splitOf(heads) == nullptr && !tails_.contains(heads)) {
      if (!guessSplit(grammar_.first(left), grammar_.first(right))) return Outcome::Fails;
      if (isFinite) finiteOwners_.insert(heads, owner);
    }
    if (const Word* gamma = splitOf(heads)) {
      require(grammar_.append(*gamma, alpha), beta, owner);
    } else if (isFinite) {
      return blame(owner);
    } else if (const WordPair* tails = tails_.find(heads)) {
      require(tails->left, alpha, noOwner);
      require(tails->right, beta, noOwner);
    } else {
      tails_.insert(heads, {alpha, beta});
      requireSuccessors(grammar_.first(left), alpha, grammar_.first(right), beta, noOwner);
    }
    return Outcome::Holds;
  }

  const Word* splitOf(uint64_t heads) const {
    const Word* proven = known_.provenSplits_.find(heads);
    return proven != nullptr ? proven : splits_.find(heads);
  }

  // Guesses that x ~ yγ where that may be so. False if no words that start with x and y are bisimilar.
  bool guessSplit(TypeId x, TypeId y) {
    if (!grammar_.productions(x).hasSameActions(grammar_.productions(y))) return false;
    const uint64_t heads = pairKey(x, y);
    if (grammar_.norm(x) == endless || known_.rigid_.contains(heads)) return true;
    const std::optional<WordPair> remains = known_.followExit(x, y);
    if (!remains) return false;
    const Word gamma = remains->left;
    if (grammar_.norm(gamma) == grammar_.norm(x) - grammar_.norm(y)) {
      splits_.insert(heads, gamma);
      guessed_.push_back(heads);
      requireSuccessors(x, Word::Empty, y, gamma, heads);
    }
    return true;
  }

  void requireSuccessors(TypeId x, Word alpha, TypeId y, Word beta, uint64_t owner) {
    for (size_t index = 0, count = grammar_.productions(x).rules.size(); index < count; ++index) {
      const WordPair next = grammar_.successors(x, y, {alpha, beta}, index);
      require(next.left, next.right, owner);
    }
  }

  Bisimilarity& known_;
  Grammar& grammar_;
  std::vector<Item> items_;
  FlatSet seen_;
  FlatMap<Word> splits_;
  FlatMap<WordPair> tails_;
  // For a guess made for words of finite norm, the owner of those words.
  FlatMap<uint64_t> finiteOwners_;
  std::vector<uint64_t> guessed_;
};

bool Bisimilarity::holds(Word left, Word right) {
  if (left == right) return true;
  const uint64_t question = pairKey(std::min(left, right), std::max(left, right));
  if (const bool* answer = answers_.find(question)) return *answer;
  Attempt::Outcome outcome = Attempt::Outcome::WrongGuess;
  while (outcome == Attempt::Outcome::WrongGuess) outcome = Attempt(*this).run(left, right);
  answers_.insert(question, outcome == Attempt::Outcome::Holds);
  return outcome == Attempt::Outcome::Holds;
}

// Remembering the result for each pair of nonterminals on the way makes the cost depend on the number of
// such pairs and not on the length of the way, which may be exponential.
std::optional<WordPair> Bisimilarity::followExit(TypeId runner, TypeId guide) {
  struct Frame {
    uint64_t heads;
    WordPair words;
  };
  std::vector<Frame> frames;
  const auto enter = [&](TypeId x, TypeId y) {
    grammar_.spend(4);
    const Rule& exit = grammar_.productions(y).exit();
    if (const Rule* rule = grammar_.productions(x).find(exit.action)) {
      frames.push_back({pairKey(x, y), {rule->next, exit.next}});
    } else {
      followed_.insert(pairKey(x, y), std::nullopt);
    }
  };

  if (!followed_.contains(pairKey(runner, guide))) enter(runner, guide);
  while (!frames.empty()) {
    grammar_.spend(1);
    auto& [heads, words] = frames.back();
    const TypeId x = grammar_.first(words.left);
    const TypeId y = grammar_.first(words.right);
    if (words.left == Word::Empty || words.right == Word::Empty) {
      followed_.insert(heads, words);
      frames.pop_back();
    } else if (x == y) {
      words = {grammar_.rest(words.left), grammar_.rest(words.right)};
    } else if (const auto* inner = followed_.find(pairKey(x, y)); inner == nullptr) {
      enter(x, y);
    } else if (*inner) {
      words = {grammar_.append((*inner)->left, grammar_.rest(words.left)),
               grammar_.append((*inner)->right, grammar_.rest(words.right))};
    } else {
      followed_.insert(heads, std::nullopt);
      frames.pop_back();
    }
  }
  return *followed_.find(pairKey(runner, guide));
}

}  // namespace parley
