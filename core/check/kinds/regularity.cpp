#include "check/kinds/regularity.h"

namespace parley::check {
namespace {

class Mentions {
 public:
  Mentions(Kinding& kinding, std::span<const TypeDeclId> aliases) : kinding_(kinding), types_(kinding.types) {
    for (const TypeDeclId id : aliases) {
      const TypeDeclInfo& declared = kinding.program.typeDecls[id];
      members_.insert(indexOf(declared.type));
      Owner owner{id, declared.type, declared.type};
      for (const NodeId parameter : parametersOf(kinding, declared.declaration))
        owner.applied = types_.apply(owner.applied, kinding.program.types[parameter]);
      if (owner.applied != owner.name) owners_.push_back(owner);
    }
  }

  // Without `unfolds`, true only if every member is mentioned with the parameters of the declaration that it
  // stands in, as is usual. That takes linear time. All declarations advance together, as one that breaks the
  // rule may unfold for ever inside another.
  bool check(bool unfolds) {
    std::vector<std::pair<uint32_t, TypeId>> queue;
    FlatSet seen;
    const auto reach = [&](uint32_t owner, TypeId type) {
      if (seen.insert(pairKey(owner, type))) queue.emplace_back(owner, type);
    };
    for (uint32_t index = 0; index < owners_.size(); ++index)
      reach(index, types_.unfold(owners_[index].applied));
    for (size_t next = 0; next < queue.size(); ++next) {
      if (unfolds) kinding_.kindSteps.spend();
      const auto [index, type] = queue[next];
      const Owner& owner = owners_[index];
      const auto [head, arguments] = types_.spine(type);
      const bool isMember = members_.contains(indexOf(head)) && types_.isOperator(head);
      if (isMember && !unfolds) {
        if (types_.isOperator(type) || arguments != types_.spine(owner.applied).arguments) return false;
      } else if (head == owner.name) {
        if (type == owner.applied) continue;
        const NodeId declaration = kinding_.program.typeDecls[owner.id].declaration;
        kinding_.fail(kinding_.span(kinding_.tree.child(declaration, 0)),
                      fault::IrregularRecursion{owner.id, type, owner.applied});
        return false;
      } else if (unfolds && !arguments.empty() && types_.canUnfold(type) &&
                 mayMoveArguments(isMember, head, arguments)) {
        reach(index, types_.unfold(type));
      } else if (types_.isBinder(type)) {
        reach(index, types_.instantiate(type, types_.variable(types_.name(type), types_.binderKind(type))));
      } else if (!arguments.empty()) {
        reach(index, head);
        for (const TypeId argument : arguments) reach(index, argument);
      } else {
        for (uint32_t part = 0; part < types_.partCount(type); ++part) reach(index, types_.part(type, part));
      }
    }
    return true;
  }

 private:
  struct Owner {
    TypeDeclId id;
    TypeId name;
    TypeId applied;
  };

  // An earlier declaration can give the group new arguments only through an operator that it is given.
  bool mayMoveArguments(bool isMember, TypeId head, std::span<const TypeId> arguments) const {
    return isMember || types_.form(head) == Form::Lambda ||
           std::any_of(arguments.begin(), arguments.end(),
                       [&](TypeId argument) { return types_.isOperator(argument); });
  }

  Kinding& kinding_;
  Types& types_;
  FlatSet members_;
  std::vector<Owner> owners_;
};

}  // namespace

bool areRegular(Kinding& kinding, std::span<const TypeDeclId> aliases) {
  Mentions mentions(kinding, aliases);
  return mentions.check(false) || mentions.check(true);
}

}  // namespace parley::check
