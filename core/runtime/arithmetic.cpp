#include "runtime/arithmetic.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "runtime/failure.h"

namespace parley::runtime {

namespace {

uint64_t magnitude(int64_t number) {
  return number < 0 ? 0 - static_cast<uint64_t>(number) : static_cast<uint64_t>(number);
}

int64_t divided(Primitive primitive, int64_t a, int64_t b) {
  if (b == 0) throw Failure{Code::DivisionByZero, fmt::format("This divides {} by zero.", a)};
  // The least integer divided by -1 would trap.
  const int64_t quotient = b == -1 ? wrappingSubtract(0, a) : a / b;
  const int64_t remainder = b == -1 ? 0 : a % b;
  if (primitive == Primitive::Quotient) return quotient;
  if (primitive == Primitive::Remainder) return remainder;
  const bool roundedUp = remainder != 0 && (remainder < 0) != (b < 0);
  if (primitive == Primitive::Divide) return roundedUp ? quotient - 1 : quotient;
  return roundedUp ? remainder + b : remainder;
}

int64_t power(int64_t base, int64_t exponent) {
  if (exponent < 0) {
    throw Failure{Code::BadArgument, fmt::format("The exponent is {}, but `^` needs 0 or more.", exponent)};
  }
  int64_t result = 1;
  for (; exponent > 0; exponent /= 2, base = wrappingMultiply(base, base)) {
    if (exponent % 2 == 1) result = wrappingMultiply(result, base);
  }
  return result;
}

}  // namespace

int64_t integerOperation(Primitive primitive, int64_t a, int64_t b) {
  switch (primitive) {
    case Primitive::Add:
      return wrappingAdd(a, b);
    case Primitive::Subtract:
      return wrappingSubtract(a, b);
    case Primitive::Multiply:
      return wrappingMultiply(a, b);
    case Primitive::Power:
      return power(a, b);
    case Primitive::Max:
      return std::max(a, b);
    case Primitive::Min:
      return std::min(a, b);
    case Primitive::Gcd:
      return static_cast<int64_t>(std::gcd(magnitude(a), magnitude(b)));
    case Primitive::Lcm:
      if (a == 0 || b == 0) return 0;
      return static_cast<int64_t>(magnitude(
          static_cast<int64_t>(magnitude(a) / std::gcd(magnitude(a), magnitude(b)) * magnitude(b))));

    default:
      return divided(primitive, a, b);
  }
}

double floatOperation(Primitive primitive, double a, double b) {
  using Function = double (*)(double);
  // From Exp to Expm1, in the order of primitives.def.
  static const Function functions[] = {std::exp,  std::log,  std::sqrt,  std::sin,  std::cos,
                                       std::tan,  std::asin, std::acos,  std::atan, std::sinh,
                                       std::cosh, std::tanh, std::log1p, std::expm1};
  switch (primitive) {
    case Primitive::AddFloat:
      return a + b;
    case Primitive::SubtractFloat:
      return a - b;
    case Primitive::MultiplyFloat:
      return a * b;
    case Primitive::DivideFloat:
      return a / b;
    case Primitive::PowerFloat:
      return std::pow(a, b);
    case Primitive::MaxFloat:
      return a <= b ? b : a;
    case Primitive::MinFloat:
      return a <= b ? a : b;
    case Primitive::LogBase:
      return std::log(b) / std::log(a);
    case Primitive::AbsFloat:
      return std::fabs(a);
    case Primitive::NegateFloat:
      return -a;
    case Primitive::Recip:
      return 1 / a;
    case Primitive::Log1pexp:
      return a <= 18 ? std::log1p(std::exp(a)) : a + std::exp(-a);
    case Primitive::Log1mexp:
      return a > -std::log(2.0) ? std::log(-std::expm1(a)) : std::log1p(-std::exp(a));
    default:
      return functions[static_cast<Word>(primitive) - static_cast<Word>(Primitive::Exp)](a);
  }
}

int64_t rounded(Primitive primitive, double number) {
  if (!std::isfinite(number)) return 0;
  const double whole = primitive == Primitive::Truncate  ? std::trunc(number)
                       : primitive == Primitive::Round   ? std::nearbyint(number)
                       : primitive == Primitive::Ceiling ? std::ceil(number)
                                                         : std::floor(number);
  const auto wrapped = static_cast<int64_t>(static_cast<uint64_t>(std::fmod(std::fabs(whole), 0x1p64)));
  return whole < 0 ? wrappingSubtract(0, wrapped) : wrapped;
}

}  // namespace parley::runtime
