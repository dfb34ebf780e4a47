#include "source/sorting.h"

#include <algorithm>
#include <numeric>

namespace parley {

std::vector<uint32_t> sortedIndices(size_t count, const void* context,
                                    bool (*less)(const void*, uint32_t, uint32_t)) {
  std::vector<uint32_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  const auto compare = [&](uint32_t a, uint32_t b) { return less(context, a, b); };
  if (!std::is_sorted(order.begin(), order.end(), compare))
    std::stable_sort(order.begin(), order.end(), compare);
  return order;
}

}  // namespace parley
