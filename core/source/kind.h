#pragma once

#include <cstdint>

namespace parley {

// The paper's basic kinds M, S and T, and below S the one that FreeST 3 calls A and FreeST 5 calls C.
enum class Sort : uint8_t { Message, Absorbing, Session, Top };

enum class Multiplicity : uint8_t { Unrestricted, Linear };

struct Kind {
  Sort sort = Sort::Top;
  Multiplicity multiplicity = Multiplicity::Linear;

  bool isLinear() const { return multiplicity == Multiplicity::Linear; }
  bool isSession() const { return sort == Sort::Session || sort == Sort::Absorbing; }
  friend bool operator==(Kind, Kind) = default;
};

}  // namespace parley
