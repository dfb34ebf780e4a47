// The paper's coinductive rules for functional types; session types go to the grammar.
#include "equivalence/equivalence.h"

#include <fmt/format.h>

#include <algorithm>

#include "equivalence/distinguish.h"
#include "source/limits.h"

namespace parley {
namespace {

std::string ordinal(size_t position) {
  static constexpr std::string_view words[] = {"first", "second",  "third",  "fourth", "fifth",
                                               "sixth", "seventh", "eighth", "ninth"};
  if (position <= std::size(words)) return std::string(words[position - 1]);
  static constexpr std::string_view suffixes[] = {"th", "st", "nd", "rd"};
  const bool isPlain = position % 10 > 3 || position % 100 / 10 == 1;
  return fmt::format("{}{}", position, suffixes[isPlain ? 0 : position % 10]);
}

}  // namespace

struct Equivalence::State {
  // Two types to compare: the part numbered `part` of the left type of the goal `parent`, and its fellow.
  struct Goal {
    TypeId left;
    TypeId right;
    uint32_t parent;
    uint32_t part;
  };

  explicit State(Types& store) : types(store), grammar(store), bisimilarity(grammar), variables(store) {}

  // The first goal, in reading order, that fails.
  std::optional<uint32_t> findMismatch(TypeId left, TypeId right) {
    grammar.startQuestion();
    goals.assign(1, {left, right, 0, 0});
    pending.assign(1, 0);
    FlatSet assumed;
    while (!pending.empty()) {
      const uint32_t index = pending.back();
      pending.pop_back();
      const Goal goal = goals[index];
      const bool* known = answers.find(pairKey(goal.left, goal.right));
      if (known != nullptr && *known) continue;
      if (index != 0 && !assumed.insert(pairKey(goal.left, goal.right))) continue;
      if (!reduce(index)) return index;
    }
    return std::nullopt;
  }

  void require(TypeId left, TypeId right, uint32_t parent, size_t part) {
    if (left == right) return;
    grammar.spend(8);
    pending.push_back(static_cast<uint32_t>(goals.size()));
    goals.push_back({left, right, parent, static_cast<uint32_t>(part)});
  }

  // Puts the goals for the parts in the place of one; false if the two types differ at the top.
  bool reduce(uint32_t index) {
    const Goal goal = goals[index];
    if (types.isOperator(goal.left) || types.isOperator(goal.right)) {
      return types.isOperator(goal.left) && types.isOperator(goal.right) &&
             open(goal.left, goal.right, index);
    }
    const TypeId left = types.expose(goal.left);  // Q-RecL and Q-RecR
    const TypeId right = types.expose(goal.right);
    if (left == right) return true;  // Q-Unit and Q-Var
    // Q-ST
    if (areSessions(left, right))
      return bisimilarity.holds(grammar.wordOf(goal.left), grammar.wordOf(goal.right));
    if (types.form(left) != types.form(right)) return false;
    switch (types.form(left)) {
      case Form::Function:  // Q-Arrow
        require(types.right(left), types.right(right), index, 1);
        require(types.left(left), types.left(right), index, 0);
        return types.multiplicityOf(left) == types.multiplicityOf(right);
      case Form::Forall:  // Q-TAbs
        if (types.dialect() == Dialect::FreeST5 && types.multiplicityOf(left) != types.multiplicityOf(right))
          return false;
        [[fallthrough]];
      case Form::Exists:
        return types.binderKind(left) == types.binderKind(right) && open(left, right, index);
      case Form::Record:
      case Form::Variant:  // Q-Record and Q-Variant
        return reduceFields(types.fields(left), types.fields(right), index);
      case Form::List:
      case Form::LinearList:
        require(types.left(left), types.left(right), index, 0);
        return true;
      case Form::Application: {
        const Spine first = types.spine(left);
        const Spine second = types.spine(right);
        if (first.head != second.head || first.arguments.size() != second.arguments.size()) return false;
        for (size_t part = first.arguments.size(); part-- > 0;) {
          require(first.arguments[part], second.arguments[part], index, part);
        }
        return true;
      }
      default:
        return false;
    }
  }

  bool open(TypeId left, TypeId right, uint32_t parent) {
    const auto isFree = [&](TypeId name) {
      return types.mentions(left, name) || types.mentions(right, name);
    };
    const TypeId variable = variables.first(left, isFree);
    const TypeId body = variables.open(left, variable);
    require(body, variables.open(right, variable), parent, 0);
    return true;
  }

  bool areSessions(TypeId left, TypeId right) const {
    return isExposedSession(types, left) && isExposedSession(types, right);
  }

  bool reduceFields(std::span<const Field> left, std::span<const Field> right, uint32_t parent) {
    if (left.size() != right.size()) return false;
    FlatMap<TypeId> byLabel;
    for (size_t index = left.size(); index-- > 0;) {
      const TypeId* fellow = &right[index].type;
      if (right[index].label != left[index].label) {
        if (byLabel.size() == 0) {
          for (const Field& field : right) byLabel.insert(indexOf(field.label), field.type);
        }
        fellow = byLabel.find(indexOf(left[index].label));
      }
      if (fellow == nullptr) return false;
      require(left[index].type, *fellow, parent, index);
    }
    return true;
  }

  std::string nameOfPart(TypeId owner, uint32_t part) {
    if (types.form(owner) == Form::Application) {
      const auto [head, arguments] = types.spine(owner);
      return fmt::format("the {}argument of `{}`", arguments.size() == 1 ? "" : ordinal(part + 1) + " ",
                         print(types, head));
    }
    if (types.fields(owner).empty()) return "the elements";
    if (types.dialect() == Dialect::FreeST5) return fmt::format("the {} component", ordinal(part + 1));
    return fmt::format("the {} `{}`", types.form(owner) == Form::Record ? "field" : "case",
                       types.names().text(types.fields(owner)[part].label));
  }

  // Counts along curried functions and tuples as a reader does, though both are nested pairs.
  std::vector<std::string> pathTo(uint32_t index) {
    std::vector<Goal> route;
    for (; index != 0; index = goals[index].parent) route.push_back(goals[index]);
    std::reverse(route.begin(), route.end());
    const auto ownerAt = [&](size_t step) { return types.expose(goals[route[step].parent].left); };

    std::vector<std::string> path;
    size_t passed = 0;
    for (size_t step = 0; step < route.size(); ++step) {
      const TypeId owner = ownerAt(step);
      const bool isFunction = types.form(owner) == Form::Function;
      if (!isFunction && (!types.isPair(owner) || types.dialect() == Dialect::FreeST5)) {
        if (!types.isBinder(owner) && !types.isOperator(owner))
          path.push_back(nameOfPart(owner, route[step].part));
        continue;
      }
      const auto isLikeOwner = [&](TypeId type) {
        return isFunction ? types.form(type) == Form::Function : types.isPair(type);
      };
      if (route[step].part == 1 && step + 1 < route.size() && isLikeOwner(ownerAt(step + 1))) {
        ++passed;
        continue;
      }
      const size_t position = std::exchange(passed, 0) + route[step].part + 1;
      if (!isFunction) {
        path.push_back(fmt::format("the {} component", ordinal(position)));
      } else if (route[step].part == 1) {
        path.emplace_back("the result");
      } else {
        const bool isOnly = position == 1 && !isLikeOwner(types.right(owner));
        path.push_back(isOnly ? "the argument" : fmt::format("the {} argument", ordinal(position)));
      }
    }
    return path;
  }

  Types& types;
  Grammar grammar;
  Bisimilarity bisimilarity;
  CanonicalVariables variables;
  FlatMap<bool> answers;
  std::vector<Goal> goals;
  std::vector<uint32_t> pending;
};

Equivalence::Equivalence(Types& types) : state_(std::make_unique<State>(types)) {}

Equivalence::~Equivalence() = default;

uint64_t Equivalence::work() const { return state_->grammar.totalWork(); }

bool Equivalence::equivalent(TypeId left, TypeId right) {
  if (left == right || state_->types.containsError(left) || state_->types.containsError(right)) return true;
  if (const bool* known = state_->answers.find(pairKey(left, right))) return *known;
  const bool answer = !state_->findMismatch(left, right);
  state_->answers.insert(pairKey(left, right), answer);
  return answer;
}

Difference Equivalence::difference(TypeId left, TypeId right, const Renaming& renaming) {
  if (equivalent(left, right)) return {.left = left, .right = right};
  const uint32_t index = state_->findMismatch(left, right).value_or(0);
  const State::Goal goal = state_->goals[index];
  Difference difference{.path = state_->pathTo(index), .left = goal.left, .right = goal.right};
  if (!state_->areSessions(state_->types.expose(goal.left), state_->types.expose(goal.right)))
    return difference;
  try {
    state_->grammar.startQuestion();
    distinguish(state_->types, state_->grammar, state_->bisimilarity, difference, renaming);
    difference.sessions = true;
  } catch (const TooComplex& reason) {
    difference.whyNoTrace = reason.what();
  }
  return difference;
}

std::optional<Field> Equivalence::shortestBranch(TypeId choice) {
  std::optional<Field> best;
  Norm least = endless;
  for (const Field& branch : state_->types.fields(choice)) {
    if (const Norm norm = state_->grammar.norm(branch.type); norm < least) {
      least = norm;
      best = branch;
    }
  }
  return best;
}

bool Equivalence::canFinish(TypeId session) { return state_->grammar.norm(session) != endless; }

}  // namespace parley
