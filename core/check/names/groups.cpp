#include "check/names/groups.h"

#include <algorithm>
#include <limits>

#include "source/sorting.h"

namespace parley::check {

// Tarjan's algorithm, on a stack of its own.
std::vector<std::vector<TypeDeclId>> recursiveGroups(
    const IdVector<TypeDeclId, std::vector<TypeDeclId>>& mentions) {
  constexpr uint32_t unvisited = 0;
  constexpr uint32_t finished = std::numeric_limits<uint32_t>::max();
  struct Visit {
    TypeDeclId node;
    uint32_t depth;  // its place in `pending`, from 1
    size_t next;
  };
  std::vector<std::vector<TypeDeclId>> groups;
  IdVector<TypeDeclId, uint32_t> lowest;
  lowest.resize(mentions.size(), unvisited);
  std::vector<TypeDeclId> pending;
  std::vector<Visit> visits;
  const auto enter = [&](TypeDeclId node) {
    pending.push_back(node);
    lowest[node] = static_cast<uint32_t>(pending.size());
    visits.push_back({node, lowest[node], 0});
  };

  for (uint32_t root = 0; root < mentions.size(); ++root) {
    if (lowest[TypeDeclId{root}] == unvisited) enter(TypeDeclId{root});
    while (!visits.empty()) {
      Visit& visit = visits.back();
      if (visit.next < mentions[visit.node].size()) {
        const TypeDeclId target = mentions[visit.node][visit.next];
        if (lowest[target] == unvisited) {
          enter(target);
        } else {
          lowest[visit.node] = std::min(lowest[visit.node], lowest[target]);
          ++visit.next;
        }
        continue;
      }
      if (lowest[visit.node] == visit.depth) {
        std::vector<TypeDeclId>& group =
            groups.emplace_back(pending.begin() + visit.depth - 1, pending.end());
        pending.resize(visit.depth - 1);
        sortStably(group);
        for (const TypeDeclId member : group) lowest[member] = finished;
      }
      visits.pop_back();
    }
  }
  return groups;
}

}  // namespace parley::check
