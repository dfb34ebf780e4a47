#include <algorithm>

#include "check/inference/propose.h"

namespace parley::check {
namespace {

void inventChoice(Checker& checker, const LabelUse& first) {
  Types& types = checker.types;
  const TypeId channel = checker.unknowns.resolve(first.channel);
  const TypeId otherEnd = types.kind(channel).isSession() ? types.dual(channel) : TypeId::Error;
  std::vector<Field> fields;
  std::erase_if(checker.inference.labelUses, [&](const LabelUse& use) {
    if (checker.unknowns.resolve(use.channel) != (use.direction == first.direction ? channel : otherEnd))
      return false;
    const auto isKnown = [&](const Field& field) { return field.label == use.label; };
    if (std::none_of(fields.begin(), fields.end(), isKnown))
      fields.push_back({use.label, unknownOf(checker, kind::session)});
    return true;
  });
  if (!fields.empty()) checker.unknowns.equate(channel, types.choice(first.direction, fields));
}

}  // namespace

TypeId unknownOf(Checker& checker, Kind kind) { return checker.unknowns.fresh(Symbol::None, kindTerm(kind)); }

TypeId unknownMultiplicity(Checker& checker) {
  return checker.unknowns.fresh(Symbol::None, TypeId::MultiplicityKind);
}

TypeId unknownFunction(Checker& checker) {
  const TypeId parameter = unknownOf(checker);
  const TypeId arrow = checker.rules.hasTypeOperators ? unknownMultiplicity(checker) : TypeId::Many;
  return checker.types.function(parameter, arrow, unknownOf(checker));
}

bool isStuckOn(Checker& checker, TypeId type) {
  if (!isOpen(checker, type)) return false;
  checker.unknowns.force(type);
  if (!isOpen(checker, type)) return false;
  checker.inference.noteStuck(type);
  return true;
}

TypeId proposeStep(Checker& checker, TypeId channel, Kind result, std::optional<LabelUse> label,
                   std::function<TypeId(TypeId)> after) {
  if (!isOpen(checker, channel)) return after(checker.unknowns.resolve(channel));
  const TypeId rest = unknownOf(checker, result);
  if (label) checker.inference.labelUses.push_back(*label);
  checker.unknowns.await(
      channel,
      [&checker, channel, rest, after = std::move(after)] {
        checker.unknowns.equate(rest, after(checker.unknowns.resolve(channel)));
      },
      [&checker, channel, label] {
        label ? inventChoice(checker, *label) : checker.inference.noteStuck(channel);
      });
  return rest;
}

}  // namespace parley::check
