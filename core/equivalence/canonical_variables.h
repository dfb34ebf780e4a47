#pragma once

#include <string>

#include "types/types.h"

namespace parley {

// Variables to open binders with. Taking the first that is not free, rather than a new one each time,
// keeps the unfoldings of a recursive polymorphic type finite in number.
class CanonicalVariables {
 public:
  explicit CanonicalVariables(Types& types) : types_(types) {}

  // To open a binder with, or to apply an operator to.
  template <typename IsTaken>
  TypeId first(TypeId opened, IsTaken isTaken) {
    const Symbol name = types_.isBinder(opened) ? types_.name(opened) : types_.names().intern("a");
    TypeId variable = lookUp(name, kindFor(opened));
    while (isTaken(variable)) {
      if (!next_.contains(indexOf(variable))) {
        const std::string text = std::string(types_.names().text(name)) + std::to_string(next_.size() + 1);
        next_.insert(indexOf(variable),
                     types_.variable(types_.names().intern(text), types_.kindOf(variable)));
      }
      variable = *next_.find(indexOf(variable));
    }
    return variable;
  }

  // One for each kind, for where it does not matter which variable is which. first() never gives it.
  TypeId placeholder(TypeId opened) { return lookUp(Symbol::None, kindFor(opened)); }

  TypeId open(TypeId opened, TypeId variable) {
    return types_.isOperator(opened) ? types_.apply(opened, variable) : types_.instantiate(opened, variable);
  }

 private:
  // Operators that are compared may take different kinds. This one has their shape and suits them all.
  TypeId kindFor(TypeId opened) {
    if (!types_.isOperator(opened)) return types_.binderKind(opened);
    TypeId suiting = kindTerm({Sort::Absorbing, Multiplicity::Unrestricted});
    for (TypeId kind = types_.left(types_.kindOf(opened)); types_.form(kind) == Form::ArrowKind;
         kind = types_.right(kind)) {
      suiting = types_.arrowKind(kindTerm({}), suiting);
    }
    return suiting;
  }

  TypeId lookUp(Symbol name, TypeId kind) {
    if (!first_.contains(pairKey(name, kind)))
      first_.insert(pairKey(name, kind), types_.variable(name, kind));
    return *first_.find(pairKey(name, kind));
  }

  Types& types_;
  FlatMap<TypeId> first_;
  FlatMap<TypeId> next_;
};

}  // namespace parley
