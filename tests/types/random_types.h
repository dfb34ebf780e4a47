// Seeded session types for property tests, made without the parser or the checker.
#pragma once

#include <random>
#include <vector>

#include "types/types.h"

namespace parley {

class RandomTypes {
 public:
  static constexpr Kind session{Sort::Session, Multiplicity::Linear};

  RandomTypes(Types& types, uint32_t seed) : types_(types), random_(seed) {}

  uint32_t below(size_t bound) { return static_cast<uint32_t>(random_() % bound); }
  Direction direction() { return below(2) == 0 ? Direction::Out : Direction::In; }
  Symbol label(uint32_t index) {
    return types_.names().intern(std::string(1, static_cast<char>('A' + index)));
  }

  // Closed and contractive.
  TypeId any(int depth = 4) { return make(depth, 0); }

  // An equivalent type, by the paper's laws applied at random places.
  TypeId respell(TypeId type) { return alter(type, false); }
  // Like `respell`, but now and then it doubles or drops a part, which seldom keeps the meaning.
  TypeId disturb(TypeId type) { return alter(type, true); }

  // Mutually recursive names over so few actions that unlike words of them are often equivalent.
  std::vector<TypeId> declarations(uint32_t count) {
    std::vector<TypeId> names;
    for (uint32_t index = 0; index < count; ++index)
      names.push_back(types_.named(label(15 + index), session));
    const bool alwaysBoth = below(2) == 0;
    for (const TypeId name : names) {
      std::vector<Field> branches{{label(0), wordOf(names, below(3))}};
      if (alwaysBoth || below(3) == 0) branches.push_back({label(1), wordOf(names, below(3))});
      types_.define(name, types_.choice(Direction::Out, branches));
    }
    return names;
  }

  TypeId wordOf(const std::vector<TypeId>& names, uint32_t length) {
    TypeId word = TypeId::Skip;
    for (; length > 0; --length) word = types_.sequence(names[below(names.size())], word);
    return word;
  }

 private:
  bool isHigherOrder() const { return types_.dialect() == Dialect::FreeST3; }

  // The first `guarded` variables in scope may be used here.
  TypeId make(int depth, size_t guarded) {
    switch (below(depth <= 0 ? 4 : 11)) {
      case 0:
        return !isHigherOrder() || below(2) == 0 ? TypeId::Skip
               : below(2) == 0                   ? TypeId::Close
                                                 : TypeId::Wait;
      case 1:
        return message(depth);
      case 2:
      case 3:
        return guarded > 0 ? scope_[below(guarded)] : message(depth);
      case 4: {
        const TypeId first = message(depth);
        return types_.sequence(first, make(depth - 1, scope_.size()));
      }
      case 5:
      case 6: {
        const TypeId first = make(depth - 1, guarded);
        return types_.sequence(first, make(depth - 1, guarded));
      }
      case 7:
      case 8: {
        std::vector<Field> branches(1 + below(3));
        for (uint32_t index = 0; index < branches.size(); ++index)
          branches[index] = {label(index), make(depth - 1, scope_.size())};
        return types_.choice(direction(), branches);
      }
      default: {
        const TypeId variable = types_.variable(types_.names().intern("x"), session);
        scope_.push_back(variable);
        const TypeId body = make(depth, guarded);
        scope_.pop_back();
        return types_.rec(variable, session, body);
      }
    }
  }

  TypeId message(int depth) {
    TypeId payload = below(3) == 0 ? TypeId::Bool : TypeId::Int;
    if (isHigherOrder() && depth > 0 && below(3) == 0) payload = make(depth - 2, scope_.size());
    return types_.message(direction(), payload);
  }

  TypeId alter(TypeId type, bool disturbs) {
    if (disturbs && below(12) == 0 && types_.form(type) == Form::Message) return types_.sequence(type, type);
    switch (types_.form(type)) {
      case Form::Rec: {
        const TypeId variable = types_.variable(types_.names().intern("y"), session);
        const TypeId body = types_.instantiate(type, variable);
        const TypeId once = alter(body, disturbs);
        const uint32_t way = below(4);
        if (way == 0) return types_.substitute(once, variable, type);
        return types_.rec(variable, session, way == 1 ? types_.substitute(once, variable, body) : once);
      }
      case Form::Sequence: {
        const TypeId first = alter(types_.left(type), disturbs);
        const TypeId second = alter(types_.right(type), disturbs);
        if (types_.form(first) == Form::Choice && below(2) == 0) return distribute(first, second, disturbs);
        if (types_.form(second) != Form::Sequence) return types_.sequence(first, second);
        return types_.sequence(types_.sequence(first, types_.left(second)), types_.right(second));
      }
      case Form::Choice: {
        std::vector<Field> branches(types_.fields(type).rbegin(), types_.fields(type).rend());
        for (Field& branch : branches) branch.type = alter(branch.type, disturbs);
        return types_.choice(types_.direction(type), branches);
      }
      case Form::Message:
        if (!types_.kind(types_.left(type)).isSession()) return type;
        return types_.message(types_.direction(type), alter(types_.left(type), disturbs));
      default:
        return type;
    }
  }

  TypeId distribute(TypeId choice, TypeId rest, bool disturbs) {
    std::vector<Field> branches(types_.fields(choice).begin(), types_.fields(choice).end());
    for (Field& branch : branches) {
      const bool drops = disturbs && branch.type != TypeId::Skip && below(8) == 0;
      if (!drops) branch.type = types_.sequence(branch.type, rest);
    }
    return types_.choice(types_.direction(choice), branches);
  }

  Types& types_;
  std::mt19937 random_;
  std::vector<TypeId> scope_;
};

}  // namespace parley
