#pragma once

#include <cstdint>

namespace parley {

// The paper's basic kinds M, S and T, and FreeST 3's A, which lies below S.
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
