// Seeded protocols of FreeST 5, with parameters and sent types, made without the parser or the checker.
#pragma once

#include <random>
#include <vector>

#include "types/types.h"

namespace parley {

// Those of one `shape` are equivalent whatever their `spelling`, unless it `slips`.
class RandomProtocol {
 public:
  RandomProtocol(Types& types, uint32_t shape, uint32_t spelling, bool slips = false)
      : types_(types), shape_(shape), spelling_(spelling), slips_(slips) {}

  // Declares some mutually recursive operators, and gives a protocol that uses them.
  TypeId make() {
    for (const char* name : {"P", "Q"}) {
      operators_.push_back(types_.named(types_.names().intern(name), types_.arrowKind(session, session)));
    }
    for (const TypeId name : operators_) {
      scope_ = {variable()};
      types_.define(name, types_.lambda(scope_[0], followedBy(TypeId::Skip, 4)));
    }
    scope_ = {variable()};
    return types_.typeMessage(Direction::In, scope_[0], followedBy(TypeId::Skip, 3));
  }

 private:
  static constexpr TypeId session = kindTerm({Sort::Session, Multiplicity::Linear});

  TypeId variable() {
    return types_.variable(types_.names().intern(spelling_() % 2 == 0 ? "a" : "b"), session);
  }
  Direction direction() { return shape_() % 2 == 0 ? Direction::Out : Direction::In; }
  TypeId inScope() { return scope_[(shape_() + (slips_ && spelling_() % 6 == 0 ? 1 : 0)) % scope_.size()]; }

  TypeId followedBy(TypeId rest, int depth) {
    const uint32_t way = spelling_() % 6;
    if (way > 2) return compound(rest, depth);
    const TypeId front = compound(TypeId::Skip, depth);
    if (way > 0) return types_.sequence(front, rest);
    const TypeId parameter = variable();
    const TypeId undo = types_.lambda(parameter, types_.sequence(types_.dual(parameter), rest));
    return types_.apply(undo, types_.dual(front));
  }

  TypeId compound(TypeId rest, int depth) {
    const Direction way = direction();
    switch (depth <= 0 ? 0 : shape_() % 7) {
      case 1:
      case 2:
        return followedBy(followedBy(rest, depth - 1), depth - 1);
      case 3:
      case 4: {
        std::vector<Field> branches{{types_.names().intern("A"), followedBy(rest, depth - 1)},
                                    {types_.names().intern("B"), followedBy(rest, depth - 3)}};
        if (spelling_() % 2 == 0) std::swap(branches[0], branches[1]);
        return types_.choice(way, branches);
      }
      case 5:
      case 6: {
        const TypeId sent = scope_.emplace_back(variable());
        const TypeId body = followedBy(rest, depth - 1);
        scope_.pop_back();
        return types_.typeMessage(way, sent, body);
      }
      default:
        return types_.sequence(simple(way), rest);
    }
  }

  TypeId simple(Direction way) {
    const uint32_t pick = shape_() % 24;
    if (pick < 6) return types_.apply(operators_[pick % 2], scope_[0]);
    if (pick < 11) return types_.message(way, inScope());
    if (pick < 13) return types_.message(way, types_.list(inScope()));
    if (pick < 17) return way == Direction::Out ? inScope() : types_.dual(inScope());
    if (pick == 17) return types_.shared(types_.message(way, inScope()));
    if (pick == 18) return way == Direction::Out ? TypeId::Close : types_.voidOf(session);
    return TypeId::Skip;
  }

  Types& types_;
  std::mt19937 shape_;
  std::mt19937 spelling_;
  bool slips_;
  std::vector<TypeId> operators_;
  std::vector<TypeId> scope_;
};

}  // namespace parley
