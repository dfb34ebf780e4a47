#include "check/inference/inference.h"

#include <algorithm>

namespace parley::check {

// Two sites share a key only in a call with half a million arguments, and then only a proposal is wrong.
uint64_t Site::key() const {
  constexpr uint64_t positions = uint64_t{1} << 19U;
  return (uint64_t{indexOf(node)} << 32U) | (uint64_t{indexOf(purpose)} << 29U) |
         ((position % positions) << 10U) | (index % 1024U);
}

void Inference::startProposing() {
  isProposing_ = true;
  unknowns_.clear();
  proposals_ = {};
  stuck_.clear();
  labelUses.clear();
  keepsQuantifiers = NodeId::None;
  awaitsTypeArgument = hasAbstractedLate_ = false;
}

bool Inference::stopProposing(bool mayGoAgain) {
  unknowns_.forceAll();
  if (mayGoAgain && hasAbstractedLate_ && unknowns_.hasMetLaterVariable()) {
    abstractsEarly_ = true;
    earlier_ = variables_ = {};
    return true;
  }
  const auto isFound = [&](TypeId type) { return !unknowns_.isOpen(type); };
  const bool goesAgain = mayGoAgain && std::any_of(stuck_.begin(), stuck_.end(), isFound);
  if (!goesAgain) {
    for (const TypeId type : stuck_) unknowns_.abandon(type);
    unknowns_.complete();
  }
  // Resolving makes types, whose order must not depend on that of a hash table.
  std::vector<std::pair<uint64_t, TypeId>> inOrder(proposals_.begin(), proposals_.end());
  std::sort(inOrder.begin(), inOrder.end());
  for (const auto& [key, unknown] : inOrder) {
    const TypeId type = proposals_[key] = unknowns_.resolve(unknown);
    if (goesAgain && !types_.hasUnknown(type)) earlier_[key] = type;
  }
  unknowns_.clear();
  isProposing_ = false;
  return goesAgain;
}

void Inference::forget() {
  if (!isOn_) return;
  unknowns_.clear();
  isProposing_ = abstractsEarly_ = false;
  proposals_ = earlier_ = variables_ = {};
  renamings_.clear();
}

TypeId Inference::renamed(TypeId type) const {
  for (const auto& [old, replacement] : renamings_) type = types_.substitute(type, old, replacement);
  return type;
}

TypeId Inference::unknownAt(Site site, Symbol name, TypeId kind) {
  const TypeId unknown = unknowns_.fresh(name, kind);
  note(site, unknown);
  if (const auto settled = earlier_.find(site.key()); settled != earlier_.end())
    unknowns_.equate(unknown, renamed(settled->second));
  return unknown;
}

std::optional<TypeId> Inference::proposalAt(Site site) const {
  if (!isOn_) return std::nullopt;
  const auto found = proposals_.find(site.key());
  return found == proposals_.end() ? std::nullopt : std::optional(renamed(found->second));
}

TypeId Inference::variableAt(Site site, TypeId own) {
  if (!isOn_) return own;
  TypeId& first = variables_.try_emplace(site.key(), own).first->second;
  if (types_.kindOf(first) != types_.kindOf(own) || types_.name(first) != types_.name(own))
    renamings_.emplace_back(std::exchange(first, own), own);
  return first;
}

}  // namespace parley::check
