// The one sort of the core. It is stable, so that ties fall alike with every standard library, and all its
// uses share one std::stable_sort: a copy for each type and comparison would cost the Wasm module 15 KB.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <utility>
#include <vector>

namespace parley {

// The indices below `count`, in the order of `less(context, index, index)`.
std::vector<uint32_t> sortedIndices(size_t count, const void* context,
                                    bool (*less)(const void*, uint32_t, uint32_t));

template <typename Range, typename Less = std::less<>>
void sortStably(Range&& range, Less less = {}) {
  constexpr size_t few = 12;
  auto* const items = std::data(range);
  const size_t count = std::size(range);
  if (count <= few) {
    for (size_t next = 1; next < count; ++next) {
      for (size_t i = next; i > 0 && less(items[i], items[i - 1]); --i) std::swap(items[i], items[i - 1]);
    }
    return;
  }
  const auto compare = [&](uint32_t a, uint32_t b) -> bool { return less(items[a], items[b]); };
  std::vector<uint32_t> order =
      sortedIndices(count, &compare, [](const void* context, uint32_t a, uint32_t b) {
        return (*static_cast<const decltype(compare)*>(context))(a, b);
      });
  // Follows each cycle of the permutation.
  for (uint32_t start = 0; start < count; ++start) {
    uint32_t place = start;
    for (; order[place] != start; place = std::exchange(order[place], place))
      std::swap(items[place], items[order[place]]);
    order[place] = place;
  }
}

}  // namespace parley
