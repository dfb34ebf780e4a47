// Finding a run of actions after which two protocols offer different things. A plain breadth-first search
// gives the shortest. Where that is out of reach, a search guided by norms gives one that may be longer.
#include "equivalence/distinguish.h"

#include <deque>

#include "source/limits.h"
#include "types/print.h"

namespace parley {
namespace {

constexpr size_t plainSearchLimit = 50'000;
constexpr size_t traceLimit = 1'000'000;

class TraceSearch {
 public:
  TraceSearch(Types& types, Grammar& grammar, Bisimilarity& bisimilarity, Difference& difference,
              const Renaming& renaming)
      : types_(types),
        grammar_(grammar),
        bisimilarity_(bisimilarity),
        difference_(difference),
        renaming_(renaming),
        at_{grammar.wordOf(difference.left), grammar.wordOf(difference.right)} {}

  void run() {
    std::optional<uint32_t> goal = searchPlainly();
    if (!goal) goal = searchByNorms();
    replay(*goal);
    difference_.leftNext = offers(at_.left);
    difference_.rightNext = offers(at_.right);
    difference_.common.reserve(taken_.size());
    for (const auto& [head, label] : taken_)
      difference_.common.push_back(printAction(types_, head, label, renaming_));
  }

 private:
  enum class Move : uint8_t { Action, LeftExit, RightExit };

  // A pair of words, and how it was reached from an earlier one: by one action, or by the whole shortest
  // way out of the first nonterminal on one side.
  struct Place {
    WordPair words;
    uint32_t parent;
    Move move;
    size_t rule;
  };

  const Productions& productionsOf(Word word) { return grammar_.productions(grammar_.first(word)); }

  bool offerAlike(WordPair words) {
    if (words.left == Word::Empty || words.right == Word::Empty) return words.left == words.right;
    const Productions& left = productionsOf(words.left);
    const Productions& right = productionsOf(words.right);
    if (!left.hasSameActions(right)) return false;
    for (size_t index = left.rules.size(); !left.rules[--index].isVisible();) {
      if (!bisimilarity_.holds(left.rules[index].next, right.rules[index].next)) return false;
    }
    return true;
  }

  WordPair tailsOf(WordPair words) const { return {grammar_.rest(words.left), grammar_.rest(words.right)}; }

  WordPair afterRule(WordPair words, size_t rule) {
    return grammar_.successors(grammar_.first(words.left), grammar_.first(words.right), tailsOf(words), rule);
  }

  void restart() {
    places_ = {{at_, 0, Move::Action, 0}};
    seen_ = {};
  }

  bool reach(const Place& place) {
    grammar_.spend(8);
    if (place.words.left == place.words.right || !seen_.insert(pairKey(place.words.left, place.words.right)))
      return false;
    places_.push_back(place);
    return true;
  }

  void reachSuccessors(uint32_t index) {
    const WordPair words = places_[index].words;
    const std::vector<Rule>& rules = productionsOf(words.left).rules;
    for (size_t rule = 0; rule < rules.size() && rules[rule].isVisible(); ++rule) {
      reach({afterRule(words, rule), index, Move::Action, rule});
    }
  }

  std::optional<uint32_t> searchPlainly() {
    restart();
    for (uint32_t index = 0; index < places_.size(); ++index) {
      if (!offerAlike(places_[index].words)) return index;
      if (places_.size() < plainSearchLimit) reachSuccessors(index);
    }
    return std::nullopt;
  }

  // Ends at a place from which following exits must show a difference. Pairs of first nonterminals that
  // have been opened before wait until nothing else is left, so the search does not drown in them.
  uint32_t searchByNorms() {
    restart();
    FlatSet opened;
    std::deque<uint32_t> postponed;
    for (uint32_t index = 0;; ++index) {
      while (index == places_.size()) {
        if (postponed.empty()) throw TooComplex("no trace shows the difference");
        reachSuccessors(postponed.front());
        postponed.pop_front();
      }
      const WordPair words = places_[index].words;
      if (!offerAlike(words) || grammar_.norm(words.left) != grammar_.norm(words.right)) return index;

      if (!reachPastFirst(index)) return static_cast<uint32_t>(places_.size() - 1);
      const TypeId left = grammar_.first(words.left);
      const TypeId right = grammar_.first(words.right);
      if (left == right) continue;
      if (opened.insert(pairKey(left, right))) {
        reachSuccessors(index);
      } else {
        postponed.push_back(index);
      }
    }
  }

  // Crosses the shorter of the two first nonterminals. False, with that move last among the places, if the
  // other side cannot follow.
  bool reachPastFirst(uint32_t index) {
    auto [runner, guide] = places_[index].words;
    const bool leftGuides = grammar_.norm(grammar_.first(runner)) < grammar_.norm(grammar_.first(guide));
    if (leftGuides) std::swap(runner, guide);
    if (grammar_.norm(grammar_.first(runner)) == endless) return true;
    const Move move = leftGuides ? Move::LeftExit : Move::RightExit;
    const auto remains = bisimilarity_.followExit(grammar_.first(runner), grammar_.first(guide));
    if (!remains) {
      places_.push_back({{}, index, move, 0});
      return false;
    }
    runner = grammar_.append(remains->left, grammar_.rest(runner));
    guide = grammar_.rest(guide);
    reach({leftGuides ? WordPair{guide, runner} : WordPair{runner, guide}, index, move, 0});
    return true;
  }

  void replay(uint32_t goal) {
    std::vector<uint32_t> route;
    for (; goal != 0; goal = places_[goal].parent) route.push_back(goal);
    for (size_t index = route.size(); index-- > 0 && offerAlike(at_);) {
      const Place& place = places_[route[index]];
      if (place.move == Move::Action) {
        take(place.rule);
      } else {
        const Word& guide = place.move == Move::LeftExit ? at_.left : at_.right;
        takeExits(guide, grammar_.norm(grammar_.first(guide)));
      }
    }
    const Word& shorter = grammar_.norm(at_.left) < grammar_.norm(at_.right) ? at_.left : at_.right;
    takeExits(shorter, grammar_.norm(shorter));
  }

  // `guide` is a side of `at_`, and so moves along.
  void takeExits(const Word& guide, Norm count) {
    for (; count > 0 && offerAlike(at_); --count) take(productionsOf(guide).exitIndex);
  }

  void take(size_t rule) {
    if (taken_.size() == traceLimit)
      throw TooComplex("the types differ only after more than 1,000,000 actions");
    const Productions& productions = productionsOf(at_.left);
    taken_.emplace_back(productions.head,
                        productions.binds ? nameOfSentType() : productions.rules[rule].label());
    at_ = afterRule(at_, rule);
  }

  Symbol nameOfSentType() {
    return types_.name(
        grammar_.freshVariable(grammar_.first(at_.left), grammar_.first(at_.right), tailsOf(at_)));
  }

  std::vector<std::string> offers(Word word) {
    if (word == Word::Empty) return {};
    const TypeId head = productionsOf(word).head;
    if (types_.form(head) != Form::Choice) return {printAction(types_, head, Symbol::None, renaming_)};
    std::vector<std::string> actions;
    for (const Field& branch : types_.fields(head))
      actions.push_back(printAction(types_, head, branch.label));
    return actions;
  }

  Types& types_;
  Grammar& grammar_;
  Bisimilarity& bisimilarity_;
  Difference& difference_;
  const Renaming& renaming_;
  WordPair at_;
  std::vector<Place> places_;
  FlatSet seen_;
  std::vector<std::pair<TypeId, Symbol>> taken_;
};

}  // namespace

void distinguish(Types& types, Grammar& grammar, Bisimilarity& bisimilarity, Difference& difference,
                 const Renaming& renaming) {
  TraceSearch(types, grammar, bisimilarity, difference, renaming).run();
}

}  // namespace parley
