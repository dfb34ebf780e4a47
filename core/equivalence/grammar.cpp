#include "equivalence/grammar.h"

#include <algorithm>

#include "source/limits.h"

namespace parley {
namespace {

constexpr uint64_t leastWorkLimit = 625'000;
constexpr uint32_t wordLimit = 4'000'000;
// So that one hopeless question leaves most of the words for the others.
constexpr uint32_t newWordCost = 32;

// What tells apart the actions of one form of type.
enum class Role : uint8_t { Out, In, Payload, Itself, Component };

template <typename Id>
uint64_t actionKey(Form form, Role role, Id detail) {
  return pairKey((indexOf(role) << 8U) | indexOf(form), detail);
}

bool byAction(const Rule& a, const Rule& b) { return a.action < b.action; }

}  // namespace

bool isExposedSession(const Types& types, TypeId type) {
  return type != TypeId::Error && types.kind(type).isSession();
}

bool Rule::isVisible() const { return action != actionKey(Form::Message, Role::Payload, 0); }

const Rule* Productions::find(uint64_t action) const {
  const auto found = std::lower_bound(rules.begin(), rules.end(), Rule{action, Word::Empty}, byAction);
  return found != rules.end() && found->action == action ? &*found : nullptr;
}

bool Productions::hasSameActions(const Productions& other) const {
  return std::equal(rules.begin(), rules.end(), other.rules.begin(), other.rules.end(),
                    [](const Rule& a, const Rule& b) { return a.action == b.action; });
}

Grammar::Grammar(Types& types) : types_(types), norms_(types), variables_(types) {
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
  const Word word = cells_.add({whole, first, rest});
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
  const Step step = types_.step(nonterminal);
  std::vector<Rule> rules =
      isExposedSession(types_, step.head) ? sessionRules(step) : functionalRules(step.head);
  std::sort(rules.begin(), rules.end(), byAction);
  const auto exit = std::min_element(
      rules.begin(), rules.end(), [&](const Rule& a, const Rule& b) { return norm(a.next) < norm(b.next); });
  const auto exitIndex = static_cast<size_t>(exit - rules.begin());
  productions_.push_back({step.head, std::move(rules), exitIndex});
  known(nonterminal).productions = static_cast<uint32_t>(productions_.size());
  return productions_.back();
}

std::vector<Rule> Grammar::sessionRules(Step step) {
  const Form form = types_.form(step.head);
  const Role direction = types_.direction(step.head) == Direction::Out ? Role::Out : Role::In;
  if (form == Form::Close || form == Form::Wait) return {{actionKey(form, Role::Itself, 0), bottom_}};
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
  if (form != Form::Choice) return {{actionKey(form, Role::Itself, step.head), rest}};
  std::vector<Rule> rules;
  rules.reserve(types_.fields(step.head).size());
  for (const Field& branch : types_.fields(step.head)) {
    rules.push_back({actionKey(form, direction, branch.label), append(wordOf(branch.type), rest)});
  }
  return rules;
}

// Equivalent types must open their foralls with the same variable, so one that stands only after an endless
// part, as in `Close; a`, must not count as free.
bool Grammar::reaches(TypeId root, TypeId variable) {
  FlatSet seen;
  std::vector<TypeId> pending{root};
  while (!pending.empty()) {
    const TypeId type = pending.back();
    pending.pop_back();
    if (type == variable) return true;
    if (types_.isClosed(type) || !seen.insert(indexOf(type))) continue;
    spend(4);
    if (types_.form(type) == Form::Forall) {
      const TypeId other =
          variables_.first(types_.names().intern("_"), types_.boundKind(type), [](TypeId) { return false; });
      pending.push_back(types_.instantiate(type, other));
    } else if (types_.form(type) == Form::Rec) {
      pending.push_back(types_.unfold(type));
    } else if (types_.form(type) == Form::Sequence && norm(types_.left(type)) == endless) {
      pending.push_back(types_.left(type));
    } else {
      for (uint32_t index = 0; index < types_.partCount(type); ++index)
        pending.push_back(types_.part(type, index));
    }
  }
  return false;
}

std::vector<Rule> Grammar::functionalRules(TypeId type) {
  const Form form = types_.form(type);
  if (form == Form::Forall) {
    const TypeId variable = variables_.first(Symbol::None, types_.boundKind(type),
                                             [&](TypeId name) { return reaches(type, name); });
    return {{actionKey(form, Role::Component, variable), component(types_.instantiate(type, variable))}};
  }
  if (form == Form::Function) {
    return {{actionKey(form, Role::In, types_.multiplicity(type)), component(types_.left(type))},
            {actionKey(form, Role::Out, 0), component(types_.right(type))}};
  }
  const bool hasFields = form == Form::Record || form == Form::Variant;
  std::vector<Rule> rules{{actionKey(form, Role::Itself, hasFields ? TypeId::Error : type), bottom_}};
  for (const Field& field : types_.fields(type)) {
    rules.push_back({actionKey(form, Role::Component, field.label), component(field.type)});
  }
  return rules;
}

}  // namespace parley
