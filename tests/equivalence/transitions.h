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

  std::map<std::string, Move> from(State state) const {
    while (!state.empty()) {
      const TypeId type = state.back();
      state.pop_back();
      if (types_.form(type) == Form::Sequence) {
        state.insert(state.end(), {types_.right(type), types_.left(type)});
      } else if (types_.unfold(type) != type) {
        state.push_back(types_.unfold(type));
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
      const auto lefts = from(pairs[index].first);
      const auto rights = from(pairs[index].second);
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
      const auto moves = from(state);
      auto move = moves.find(action);
      if (move == moves.end()) move = moves.find(action.substr(0, 1));
      if (move == moves.end()) return std::nullopt;
      state = move->second.next;
    }
    return state;
  }

 private:
  std::map<std::string, Move> movesOf(TypeId head, const State& rest) const {
    if (head == TypeId::Close || head == TypeId::Wait) return {{print(types_, head), {}}};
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

  Types& types_;
};

}  // namespace parley
