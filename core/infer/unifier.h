// Solves one equation between types with unknowns, as far as it can be solved now.
#pragma once

#include "infer/unknowns.h"

namespace parley::infer {

class Unifier {
 public:
  explicit Unifier(Unknowns& unknowns) : unknowns_(unknowns), types_(unknowns.types_) {}

  void unify(TypeId left, TypeId right);

 private:
  void compare(TypeId left, TypeId right);
  void compareMultiplicities(TypeId left, TypeId right);
  void compareForms(TypeId left, TypeId right);
  void compareProtocols(TypeId left, TypeId right);
  // These move both protocols on, and are false where there is no more to learn on this way.
  bool goesOnFrom(TypeId& left, TypeId& right);
  bool takeStep(TypeId& left, TypeId& right);
  bool takeBranch(Step left, Step right, TypeId& leftRest, TypeId& rightRest);
  void compareFields(Step left, Step right);
  std::optional<TypeId> commonVariable(TypeId left, TypeId right);

  bool isSettled(TypeId left, TypeId right) const {
    return left == right || (!types_.hasUnknown(left) && !types_.hasUnknown(right));
  }
  bool isBlocked(TypeId part) { return unknowns_.entryOf(types_.headOf(part)) != nullptr; }
  bool canFinish(TypeId part);
  bool assignEither(TypeId left, TypeId right);
  bool compareArguments(TypeId left, TypeId right);
  void wait(TypeId blocked, TypeId other);
  void takeApart(TypeId blocked, TypeId other);

  Unknowns& unknowns_;
  Types& types_;
  std::vector<std::pair<TypeId, TypeId>> goals_;
  FlatSet unfolded_;
  FlatSet branched_;
};

}  // namespace parley::infer
