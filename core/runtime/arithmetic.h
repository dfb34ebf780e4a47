// Int and Float as Haskell has them. Int wraps at 64 bits.
#pragma once

#include <cstdint>

#include "bytecode/instructions.h"

namespace parley::runtime {

using namespace bytecode;

inline int64_t wrappingAdd(int64_t a, int64_t b) {
  return static_cast<int64_t>(static_cast<uint64_t>(a) + static_cast<uint64_t>(b));
}
inline int64_t wrappingSubtract(int64_t a, int64_t b) {
  return static_cast<int64_t>(static_cast<uint64_t>(a) - static_cast<uint64_t>(b));
}
inline int64_t wrappingMultiply(int64_t a, int64_t b) {
  return static_cast<int64_t>(static_cast<uint64_t>(a) * static_cast<uint64_t>(b));
}

// These two need a positive divisor. Many processors divide 32-bit numbers much faster.
inline int64_t floorDivide(int64_t a, int64_t b) {
  if (static_cast<uint64_t>(a | b) >> 32U == 0) return static_cast<uint32_t>(a) / static_cast<uint32_t>(b);
  return a / b - (a % b < 0 ? 1 : 0);
}
inline int64_t floorModulo(int64_t a, int64_t b) {
  if (static_cast<uint64_t>(a | b) >> 32U == 0) return static_cast<uint32_t>(a) % static_cast<uint32_t>(b);
  return a % b + (a % b < 0 ? b : 0);
}

// From Add to Lcm. Throws Failure.
int64_t integerOperation(Primitive primitive, int64_t a, int64_t b);
// From AddFloat to Log1mexp.
double floatOperation(Primitive primitive, double a, double b);
// From Truncate to Floor.
int64_t rounded(Primitive primitive, double number);

}  // namespace parley::runtime
