#pragma once

#include <optional>
#include <vector>

#include "check/program.h"

namespace parley::check {

// A place where something is left out, by which the two goes agree on it.
struct Site {
  enum class For : uint8_t {
    Argument,     // before the argument `node`, or one at `position` that comes down a pipeline to this head
    Result,       // after the call with this head and so many arguments, or after this expression
    Parameter,    // the type that a function takes
    Variable,     // the variable that stands for a quantifier
    Abstraction,  // no type; the expression stands under the quantifiers that are expected of it
  };

  NodeId node;
  For purpose;
  uint32_t position = 0;
  uint32_t index = 0;  // among the quantifiers in a row

  static constexpr uint32_t longestRow = 1000;
  friend bool operator==(Site, Site) = default;
};

// A type for each of some sites. A node has only a few, so they hang from it in a list.
class SiteTable {
 public:
  struct Entry {
    Site site;
    TypeId type;
    uint32_t next;
  };

  std::optional<TypeId> find(Site site) const {
    const uint32_t place = placeOf(site);
    return place == none ? std::nullopt : std::optional(entries_[place].type);
  }
  void set(Site site, TypeId type) {
    if (const uint32_t place = placeOf(site); place != none) {
      entries_[place].type = type;
      return;
    }
    if (indexOf(site.node) >= firsts_.size()) firsts_.resize(2 * (indexOf(site.node) + 1), none);
    entries_.push_back({site, type, firsts_[site.node]});
    firsts_[site.node] = static_cast<uint32_t>(entries_.size() - 1);
  }
  void clear() {
    for (const Entry& entry : entries_) firsts_[entry.site.node] = none;
    entries_.clear();
  }
  std::vector<Entry>& entries() { return entries_; }

 private:
  static constexpr uint32_t none = UINT32_MAX;

  uint32_t placeOf(Site site) const {
    uint32_t place = indexOf(site.node) < firsts_.size() ? firsts_[site.node] : none;
    while (place != none && entries_[place].site != site) place = entries_[place].next;
    return place;
  }

  IdVector<NodeId, uint32_t> firsts_;
  std::vector<Entry> entries_;
};

}  // namespace parley::check
