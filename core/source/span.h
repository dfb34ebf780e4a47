#pragma once

#include <algorithm>
#include <cstdint>

namespace parley {

// Bytes [begin, end) in the one address space that all the files of a `Sources` share.
struct Span {
  uint32_t begin = 0;
  uint32_t end = 0;

  // True at both edges, as a cursor touches a word from either side.
  bool touches(uint32_t offset) const { return begin <= offset && offset <= end; }
  Span start() const { return {begin, begin}; }
  Span finish() const { return {end, end}; }
  friend bool operator==(Span, Span) = default;
};

inline Span cover(Span a, Span b) { return {std::min(a.begin, b.begin), std::max(a.end, b.end)}; }

}  // namespace parley
