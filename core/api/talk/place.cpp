#include "api/talk/place.h"

#include <algorithm>

namespace parley::talk {
namespace {

// Takes the next action or choice off the parts still to be done.
Diagram* nextStation(std::vector<Diagram*>& pending, std::vector<DiagramRule>& rules) {
  using Shape = Diagram::Shape;
  // Names may lead round to themselves without an action.
  constexpr uint32_t mostUnfoldings = 1000;
  for (uint32_t unfoldings = 0; !pending.empty() && unfoldings < mostUnfoldings;) {
    Diagram* part = pending.back();
    pending.pop_back();
    if (part->shape == Shape::Action || part->shape == Shape::Choice) return part;
    if (part->shape == Shape::Variable || part->shape == Shape::Elided) break;
    for (size_t i = part->parts.size(); i-- > 0;) pending.push_back(&part->parts[i]);
    for (DiagramRule& rule : rules) {
      if (part->shape == Shape::Call && rule.name == part->text) pending.push_back(&rule.body);
    }
    unfoldings += part->shape == Shape::Call ? 1 : 0;
  }
  return nullptr;
}

}  // namespace

void markPlace(std::vector<DiagramRule>& rules, std::span<const Symbol> steps, const Names& names) {
  std::vector<Diagram*> pending{&rules.front().body};
  Diagram* station = nextStation(pending, rules);
  for (const Symbol label : steps) {
    if (station == nullptr) return;
    if (label != Symbol::None) {
      const auto branch = std::find_if(station->parts.begin(), station->parts.end(),
                                       [&](const Diagram& each) { return each.text == names.text(label); });
      if (branch == station->parts.end()) return;
      pending.push_back(&*branch);
    }
    station = nextStation(pending, rules);
  }
  if (station != nullptr) station->isHere = true;
}

}  // namespace parley::talk
