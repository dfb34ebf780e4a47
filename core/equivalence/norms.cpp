// Knuth's generalisation of Dijkstra's algorithm, on the graph of the types not seen before.
#include "equivalence/norms.h"

#include <algorithm>

#include "source/limits.h"

namespace parley {

uint32_t Norms::entryFor(TypeId type) {
  if (!hasEntry(type)) {
    if (indexOf(type) >= entryOf_.size()) entryOf_.resize(types_.size());
    entryOf_[indexOf(type)] = static_cast<uint32_t>(entries_.size());
    entries_.push_back({.type = type});
  }
  return entryOf_[indexOf(type)];
}

void Norms::solveFrom(TypeId root) {
  uses_.assign(1, {});
  offers_.clear();
  settled_.clear();
  const uint32_t firstNew = entryFor(root);
  try {
    for (uint32_t entry = firstNew; entry < entries_.size(); ++entry) discover(entry, firstNew);
  } catch (const TooComplex&) {
    for (; entries_.size() > firstNew; entries_.pop_back()) entryOf_[indexOf(entries_.back().type)] = 0;
    throw;
  }
  while (!settled_.empty() || !offers_.empty()) {
    if (settled_.empty()) {
      std::pop_heap(offers_.begin(), offers_.end());
      if (entries_[offers_.back().entry].awaitedParts > 0) settle(offers_.back().entry, offers_.back().norm);
      offers_.pop_back();
      continue;
    }
    const Entry& entry = entries_[settled_.back()];
    settled_.pop_back();
    for (uint32_t use = entry.firstUse; use != 0; use = uses_[use].next)
      learnPart(uses_[use].user, entry.norm);
  }
  for (uint32_t entry = firstNew; entry < entries_.size(); ++entry) {
    if (entries_[entry].awaitedParts > 0) entries_[entry].norm = endless;
  }
}

void Norms::discover(uint32_t entry, uint32_t firstNew) {
  const auto dependOn = [&](TypeId part) {
    const uint32_t used = entryFor(part);
    if (used >= firstNew) {
      uses_.push_back({entry, entries_[used].firstUse});
      entries_[used].firstUse = static_cast<uint32_t>(uses_.size() - 1);
    } else if (entries_[used].norm != endless) {
      learnPart(entry, entries_[used].norm);
    }
  };
  const TypeId type = entries_[entry].type;
  const Form form = types_.form(type);
  if (form == Form::Skip) {
    settle(entry, 0);
  } else if (form == Form::Sequence) {
    entries_[entry].awaitedParts = 2;
    dependOn(types_.left(type));
    dependOn(types_.right(type));
  } else if (form == Form::Choice) {
    entries_[entry].isChoice = true;
    for (const Field& branch : types_.fields(type)) dependOn(branch.type);
  } else if (form == Form::TypeMessage) {
    entries_[entry].isChoice = true;
    dependOn(types_.instantiate(type, variables_.placeholder(type)));
  } else if (types_.canUnfold(type)) {
    dependOn(types_.unfold(type));
  } else if (form == Form::Message ||
             ((form == Form::Variable || form == Form::Dual || form == Form::Application) &&
              types_.kind(type).isSession())) {
    settle(entry, 1);
  }
}

void Norms::learnPart(uint32_t user, Norm norm) {
  Entry& entry = entries_[user];
  if (entry.awaitedParts == 0) return;
  if (entry.isChoice) {
    offers_.push_back({addNorms(norm, 1), user});
    std::push_heap(offers_.begin(), offers_.end());
  } else {
    entry.norm = addNorms(entry.norm, norm);
    if (--entry.awaitedParts == 0) settled_.push_back(user);
  }
}

void Norms::settle(uint32_t entry, Norm norm) {
  entries_[entry].norm = norm;
  entries_[entry].awaitedParts = 0;
  settled_.push_back(entry);
}

}  // namespace parley
