#include "check/inference/inference.h"

#include <algorithm>

namespace parley::check {

void Inference::startProposing() {
  isProposing_ = true;
  unknowns_.clear();
  proposals_.clear();
  stuck_.clear();
  labelUses.clear();
  keepsQuantifiers = NodeId::None;
  awaitsTypeArgument = forBlocks.wasMet = forCalls.wasMet = false;
}

bool Inference::stopProposing(bool mayGoAgain) {
  unknowns_.forceAll();
  if (mayGoAgain && ((unknowns_.hasMetLaterVariable() && forBlocks.reconsider()) ||
                     (unknowns_.hasClashed() && forCalls.reconsider()))) {
    earlier_.clear();
    variables_.clear();
    return true;
  }
  const auto isFound = [&](TypeId type) { return !unknowns_.isOpen(type); };
  const bool goesAgain = mayGoAgain && std::any_of(stuck_.begin(), stuck_.end(), isFound);
  if (!goesAgain) {
    for (const TypeId type : stuck_) unknowns_.abandon(type);
    unknowns_.complete();
  }
  for (SiteTable::Entry& proposal : proposals_.entries()) {
    proposal.type = unknowns_.resolve(proposal.type);
    if (goesAgain && !types_.hasUnknown(proposal.type)) earlier_.set(proposal.site, proposal.type);
  }
  unknowns_.clear();
  isProposing_ = false;
  return goesAgain;
}

void Inference::forget() {
  if (!isOn_) return;
  unknowns_.clear();
  isProposing_ = false;
  forBlocks = forCalls = {};
  proposals_.clear();
  earlier_.clear();
  variables_.clear();
  renamings_.clear();
}

TypeId Inference::renamed(TypeId type) const {
  for (const auto& [old, replacement] : renamings_) type = types_.substitute(type, old, replacement);
  return type;
}

TypeId Inference::unknownAt(Site site, Symbol name, TypeId kind) {
  const TypeId unknown = unknowns_.fresh(name, kind);
  note(site, unknown);
  if (const std::optional<TypeId> settled = earlier_.find(site)) unknowns_.equate(unknown, renamed(*settled));
  return unknown;
}

std::optional<TypeId> Inference::proposalAt(Site site) const {
  const std::optional<TypeId> found = proposals_.find(site);
  return found ? std::optional(renamed(*found)) : std::nullopt;
}

TypeId Inference::variableAt(Site site, TypeId own) {
  if (!isOn_) return own;
  if (const std::optional<TypeId> first = variables_.find(site)) {
    if (types_.kindOf(*first) == types_.kindOf(own) && types_.name(*first) == types_.name(own)) return *first;
    renamings_.emplace_back(*first, own);
  }
  variables_.set(site, own);
  return own;
}

}  // namespace parley::check
