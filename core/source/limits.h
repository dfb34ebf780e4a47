#pragma once

#include <cstdint>
#include <stdexcept>

namespace parley {

namespace limits {
inline constexpr uint32_t sourceBytes = 16U << 20U;
// Of brackets, types and patterns in the source.
inline constexpr uint32_t nesting = 512;
// Of expressions inside one another, counting each level of operators. Wasm has 1 MB of call stack.
inline constexpr uint32_t expressionDepth = 1100;
// Reported for one file by the lexer, and again by the parser.
inline constexpr uint32_t syntaxErrors = 50;
// Reported for one program by the checker, and how many broken rules it keeps to choose those from.
inline constexpr uint32_t checkErrors = 100;
inline constexpr uint32_t faultsKept = 200'000;
}  // namespace limits

// Thrown where work on types passes a bound. `what()` is a clause that names the bound; the checker
// reports it at the construct it was working on.
class TooComplex : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace parley
