#include "runtime/reach.h"

#include <algorithm>
#include <unordered_set>

namespace parley::runtime {

std::vector<Value> EndFinder::endsIn(std::vector<Value> roots) {
  std::vector<Value> ends;
  std::unordered_set<int64_t> seen;
  std::reverse(roots.begin(), roots.end());
  for (std::vector<Value>& pending = roots; !pending.empty();) {
    const Value value = pending.back();
    pending.pop_back();
    if (!value.isPointer() || (!value.isEnd() && value.as()->kind() > ObjectKind::Message)) continue;
    if (!seen.insert(value.bits).second) continue;
    if (value.isEnd()) {
      ends.push_back(value);
      if (queues_ == Queues::Searched) pending.push_back(incoming(value).last);
      continue;
    }
    for (uint32_t i = value.as()->size(); i-- > 0 && fieldsLeft_ > 0; --fieldsLeft_) {
      pending.push_back(value.as()->fields()[i]);
    }
  }
  return ends;
}

}  // namespace parley::runtime
