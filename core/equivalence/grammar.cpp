#include "equivalence/grammar.h"

#include <algorithm>

#include "source/limits.h"
#include "source/sorting.h"

namespace parley {
namespace {

constexpr uint64_t leastWorkLimit = 625'000;
constexpr uint32_t wordLimit = 4'000'000;
// So that one hopeless question leaves most of the words for the others.
constexpr uint32_t newWordCost = 32;

// What tells apart the actions of one form of type. Payloads sort last.
enum class Role : uint8_t { Out, In, Itself, Component, Payload };

template <typename Id>
uint64_t actionKey(Form form, Role role, Id detail) {
  return pairKey((indexOf(role) << 8U) | indexOf(form), detail);
}

uint64_t binderAction(Types& types, TypeId type) {
  if (types.isOperator(type)) return actionKey(Form::Lambda, Role::Component, 0);
  const Form form = types.form(type);
  const bool hasArrow = form == Form::Forall && types.dialect() == Dialect::FreeST5;
  return actionKey(
      form, types.direction(type) == Direction::Out ? Role::Out : Role::In,
      hasArrow ? types.arrowKind(types.binderKind(type), types.kindOf(type)) : types.binderKind(type));
}

bool byAction(const Rule& a, const Rule& b) { return a.action < b.action; }

}  // namespace

bool isExposedSession(const Types& types, TypeId type) {
  return type != TypeId::Error && types.kind(type).isSession();
}

bool Rule::isVisible() const { return action < actionKey(Form::Error, Role::Payload, 0); }

const Rule* Productions::find(uint64_t action) const {
  const auto found = std::lower_bound(rules.begin(), rules.end(), Rule{action, Word::Empty}, byAction);
  return found != rules.end() && found->action == action ? &*found : nullptr;
}

bool Productions::hasSameActions(const Productions& other) const {
  return std::equal(rules.begin(), rules.end(), other.rules.begin(), other.rules.end(),
                    [](const Rule& a, const Rule& b) { return a.action == b.action; });
}

Grammar::Grammar(Types& types) : types_(types), variables_(types), norms_(types, variables_) {
  cells_.add({0, TypeId::Skip, Word::Empty});
  bottom_ = cons(TypeId::Error, Word::Empty);
}

void Grammar::spend(uint32_t units) {
  work_ += units;
  if (work_ <= workLimit_) return;
  std::string steps = std::to_string(workLimit_);
  for (size_t end = steps.size(); end > 3; end -= 3) steps.insert(end - 3, ",");
  // The program is rejected by now. Later questions get less, so that many hopeless ones end soon too.
  workLimit_ = std::max(workLimit_ / 4, leastWorkLimit);
  throw TooComplex("comparing the types takes more than " + steps + " steps");
}

Word Grammar::cons(TypeId first, Word rest) {
  const Word extension = cells_[rest].firstExtension;
  if (extension != Word::Empty && cells_[extension].first == first) return extension;
  const Norm own = norm(first);
  if (own == 0) return rest;
  if (own == endless && rest != Word::Empty) return cons(first, Word::Empty);
  const uint64_t key = pairKey(first, rest);
  if (const Word* other = extension != Word::Empty ? interned_.find(key) : nullptr) return *other;
  const Norm whole = addNorms(own, norm(rest));
  if (own == hugeNorm || whole == hugeNorm)
    throw TooComplex("a protocol takes more than 2^120 actions to finish");
  if (cells_.size() >= wordLimit) throw TooComplex("comparing the types needs more than 4,000,000 states");
  const Word word =
      cells_.add({whole, first, rest, Word::Empty, cells_[rest].isClosed && types_.isClosed(first)});
  if (extension == Word::Empty) {
    cells_[rest].firstExtension = word;
  } else {
    interned_.insert(key, word);
  }
  return word;
}

Word Grammar::append(Word front, Word back) {
  if (back == Word::Empty || norm(front) == endless) return front;
  scratch_.clear();
  for (; front != Word::Empty; front = rest(front)) scratch_.push_back(first(front));
  const uint32_t before = cells_.size();
  for (size_t index = scratch_.size(); index-- > 0;) back = cons(scratch_[index], back);
  spend(static_cast<uint32_t>(scratch_.size()) + newWordCost * (cells_.size() - before));
  return back;
}

// A sequence on the left of a `;` stays one nonterminal: spelt out, it could be exponentially long.
Word Grammar::wordOf(TypeId type) {
  scratch_.clear();
  for (; types_.form(type) == Form::Sequence && known(type).word == Word::Empty; type = types_.right(type)) {
    scratch_.push_back(type);
  }
  Word word = types_.form(type) == Form::Sequence ? known(type).word : cons(type, Word::Empty);
  for (size_t index = scratch_.size(); index-- > 0;) {
    word = cons(types_.left(scratch_[index]), word);
    known(scratch_[index]).word = word;
  }
  return word;
}

Grammar::Known& Grammar::known(TypeId type) {
  if (indexOf(type) >= known_.size()) known_.resize(types_.size());
  return known_[type];
}

const Productions& Grammar::productions(TypeId nonterminal) {
  if (const uint32_t number = known(nonterminal).productions; number != 0) return productions_[number - 1];
  const Step step =
      types_.isOperator(nonterminal) ? Step{nonterminal, TypeId::Skip} : types_.step(nonterminal);
  const bool binds = types_.isOperator(step.head) || types_.isBinder(step.head);
  std::vector<Rule> rules;
  if (binds) {
    rules = {{binderAction(types_, step.head), opened(nonterminal, variables_.placeholder(step.head))}};
  } else {
    rules = isExposedSession(types_, step.head) ? sessionRules(step) : functionalRules(step.head);
  }
  sortStably(rules, byAction);
  const auto exit = std::min_element(
      rules.begin(), rules.end(), [&](const Rule& a, const Rule& b) { return norm(a.next) < norm(b.next); });
  const auto exitIndex = static_cast<size_t>(exit - rules.begin());
  productions_.push_back({step.head, std::move(rules), exitIndex, binds});
  known(nonterminal).productions = static_cast<uint32_t>(productions_.size());
  return productions_.back();
}

std::vector<Rule> Grammar::sessionRules(Step step) {
  const Form form = types_.form(step.head);
  const Role direction = types_.direction(step.head) == Direction::Out ? Role::Out : Role::In;
  if (form == Form::Close || form == Form::Wait || form == Form::Void)
    return neutralRules(step.head, bottom_);
  if (form == Form::Shared) {
    return {{actionKey(form, direction, 0), bottom_},
            {actionKey(form, Role::Payload, 0), component(types_.left(step.head))}};
  }
  const Word rest = wordOf(step.rest);
  if (form == Form::Message) {
    const TypeId payload = types_.expose(types_.left(step.head));
    const bool isAtom = types_.form(payload) == Form::Data || types_.form(payload) == Form::Variable ||
                        payload < TypeId::Skip;
    // An atom equals only itself, so it can be part of the action.
    if (isAtom && !isExposedSession(types_, payload)) return {{actionKey(form, direction, payload), rest}};
    return {{actionKey(form, direction, TypeId::Skip), rest},
            {actionKey(form, Role::Payload, 0), component(types_.left(step.head))}};
  }
  if (form != Form::Choice) return neutralRules(step.head, rest);
  std::vector<Rule> rules;
  rules.reserve(types_.fields(step.head).size());
  for (const Field& branch : types_.fields(step.head)) {
    rules.push_back({actionKey(form, direction, branch.label), append(wordOf(branch.type), rest)});
  }
  return rules;
}

// A constant, a variable or the Dual of one has a rule for itself, and one for each argument.
std::vector<Rule> Grammar::neutralRules(TypeId type, Word next) {
  const bool isDual = types_.form(type) == Form::Dual;
  const auto [head, arguments] = types_.spine(isDual ? types_.left(type) : type);
  std::vector<Rule> rules{{actionKey(isDual ? Form::Dual : Form::Variable, Role::Itself, head), next}};
  for (const TypeId argument : arguments) {
    rules.push_back({actionKey(Form::Application, Role::Payload, rules.size()), component(argument)});
  }
  return rules;
}

Word Grammar::opened(TypeId nonterminal, TypeId variable) {
  const TypeId binder = binderOf(nonterminal);
  const TypeId body = variables_.open(binder, variable);
  if (types_.form(binder) != Form::TypeMessage) return component(body);
  const Word front = wordOf(body);
  return append(front, wordOf(types_.step(nonterminal).rest));
}

bool Grammar::mentions(Word word, TypeId variable) {
  for (; !cells_[word].isClosed; word = rest(word)) {
    spend(4);
    if (types_.mentions(first(word), variable)) return true;
  }
  return false;
}

TypeId Grammar::freshVariable(TypeId x, TypeId y, WordPair tails) {
  return variables_.first(binderOf(x), [&](TypeId variable) {
    spend(8);
    return types_.mentions(x, variable) || types_.mentions(y, variable) || mentions(tails.left, variable) ||
           mentions(tails.right, variable);
  });
}

WordPair Grammar::successors(TypeId x, TypeId y, WordPair tails, size_t index) {
  WordPair next{productions(x).rules[index].next, productions(y).rules[index].next};
  if (productions(x).binds) {
    const uint32_t before = types_.size();
    const TypeId variable = freshVariable(x, y, tails);
    next = {opened(x, variable), opened(y, variable)};
    spend(newWordCost * (types_.size() - before));
  }
  return {append(next.left, tails.left), append(next.right, tails.right)};
}

std::vector<Rule> Grammar::functionalRules(TypeId type) {
  const Form form = types_.form(type);
  if (form == Form::Function) {
    return {{actionKey(form, Role::In, types_.multiplicityOf(type)), component(types_.left(type))},
            {actionKey(form, Role::Out, 0), component(types_.right(type))}};
  }
  if (form == Form::List || form == Form::LinearList)
    return {{actionKey(form, Role::Component, 0), component(types_.left(type))}};
  if (form != Form::Record && form != Form::Variant) return neutralRules(type, bottom_);
  std::vector<Rule> rules{{actionKey(form, Role::Itself, 0), bottom_}};
  for (const Field& field : types_.fields(type)) {
    rules.push_back({actionKey(form, Role::Component, field.label), component(field.type)});
  }
  return rules;
}

}  // namespace parley
