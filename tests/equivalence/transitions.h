// The paper's labelled transition system, read straight off the syntax of types: the yardstick for the
// decision procedure, with which it shares neither normalisation nor the grammar.
#pragma once

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "types/print.h"

namespace parley {

class Transitions {
 public:
  // What is still to be done, the next part last.
  using State = std::vector<TypeId>;
  struct Move {
    State next;
    TypeId payload = TypeId::Skip;  // if it is a session type, which the action's name then leaves out
  };

  explicit Transitions(Types& types) : types_(types) {}

  // A type that is sent or received first is the variable with the name `sent`.
  std::map<std::string, Move> from(State state, const std::string& sent = "sent") const {
    // The tests' types are small, so one that unfolds for this long never acts.
    for (int unfoldings = 0; !state.empty();) {
      if (unfoldings > 500) return movesOf(types_.voidOf(kindTerm(session)), {});
      const TypeId type = state.back();
      state.pop_back();
      if (types_.form(type) == Form::Sequence) {
        state.insert(state.end(), {types_.right(type), types_.left(type)});
      } else if (types_.canUnfold(type)) {
        state.push_back(types_.unfold(type));
        ++unfoldings;
      } else if (types_.form(type) == Form::TypeMessage) {
        auto [entry, isNew] = variables_.try_emplace(sent);
        if (isNew) entry->second = types_.variable(types_.names().intern(sent), session);
        state.push_back(types_.instantiate(type, entry->second));
        return {{types_.direction(type) == Direction::Out ? "!type" : "?type", {state}}};
      } else if (type != TypeId::Skip) {
        return movesOf(type, state);
      }
    }
    return {};
  }

  // Whether no difference shows among the first `limit` pairs of states, breadth first. Pairs whose next
  // `window` parts are the same count as one.
  bool agree(const State& left, const State& right, size_t limit, size_t window = SIZE_MAX) const {
    const auto startOf = [&](const State& state) {
      return State(state.end() - static_cast<std::ptrdiff_t>(std::min(window, state.size())), state.end());
    };
    std::vector<std::pair<State, State>> pairs{{left, right}};
    std::set<std::pair<State, State>> seen;
    for (size_t index = 0; index < pairs.size() && index < limit; ++index) {
      const auto lefts = from(pairs[index].first, "sent" + std::to_string(index));
      const auto rights = from(pairs[index].second, "sent" + std::to_string(index));
      if (lefts.size() != rights.size()) return false;
      for (const auto& [action, move] : lefts) {
        const auto fellow = rights.find(action);
        if (fellow == rights.end()) return false;
        for (const auto& pair : {std::pair(move.next, fellow->second.next),
                                 std::pair(State{move.payload}, State{fellow->second.payload})}) {
          if (pair.first != pair.second && seen.emplace(startOf(pair.first), startOf(pair.second)).second)
            pairs.push_back(pair);
        }
      }
    }
    return true;
  }

  // A narrow window reaches deep into the types, and a wide one tells more states apart.
  bool differDeepDown(const State& left, const State& right) const {
    for (size_t window = 1; window <= 8; ++window) {
      if (!agree(left, right, 50'000, window)) return true;
    }
    return false;
  }

  std::optional<State> after(State state, const std::vector<std::string>& actions) const {
    for (const std::string& action : actions) {
      const bool sendsType = action.substr(1).starts_with("type (");
      const auto moves = from(state, sendsType ? action.substr(7, action.find(' ', 7) - 7) : "sent");
      auto move = moves.find(sendsType ? action.substr(0, 5) : action);
      if (move == moves.end()) move = moves.find(action.substr(0, 1));
      if (move == moves.end()) return std::nullopt;
      state = move->second.next;
    }
    return state;
  }

 private:
  std::map<std::string, Move> movesOf(TypeId head, const State& rest) const {
    if (head == TypeId::Close || head == TypeId::Wait || types_.form(head) == Form::Void ||
        types_.form(head) == Form::Shared)
      return {{print(types_, head), {}}};
    if (types_.form(head) == Form::Message && types_.kind(types_.left(head)).isSession()) {
      return {{types_.direction(head) == Direction::Out ? "!" : "?", {rest, types_.left(head)}}};
    }
    if (types_.form(head) != Form::Choice) return {{print(types_, head), {rest}}};
    std::map<std::string, Move> moves;
    for (const Field& branch : types_.fields(head)) {
      State& next = moves[printAction(types_, head, branch.label)].next = rest;
      next.push_back(branch.type);
    }
    return moves;
  }

  static constexpr Kind session{Sort::Session, Multiplicity::Linear};
  Types& types_;
  mutable std::map<std::string, TypeId> variables_;
};

}  // namespace parley
