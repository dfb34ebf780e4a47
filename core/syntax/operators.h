#pragma once

#include <cstdint>

#include "source/dialect.h"
#include "syntax/token.h"

namespace parley {

enum class Grouping : uint8_t { Left, Right, None };

struct Fixity {
  uint8_t level = 0;  // higher binds tighter; 0 for a token that is no operator
  Grouping grouping = Grouping::Left;
};

// Of a minus before an operand.
constexpr uint8_t negationLevel = 12;

// The dialects agree on all but `;`, `$` and the pipe, which FreeST 2 binds tightest and the others loosest.
constexpr Fixity fixityOf(TokenKind kind, Dialect dialect) {
  using enum TokenKind;
  const uint8_t sequencing = dialect == Dialect::FreeST2 ? negationLevel + 1 : 2;
  switch (kind) {
    case Dot:
      return {static_cast<uint8_t>(dialect == Dialect::FreeST5 ? 1 : 0), Grouping::Right};
    case Semicolon:
      return {sequencing, Grouping::Right};
    case Dollar:
      return {static_cast<uint8_t>(sequencing + 1), Grouping::Right};
    case Ampersand:
    case Pipe:
      return {static_cast<uint8_t>(sequencing + 2)};
    case Or:
      return {5};
    case And:
      return {6};
    case Equal:
    case NotEqual:
    case Less:
    case Greater:
    case LessEqual:
    case GreaterEqual:
    case FloatLess:
    case FloatGreater:
    case FloatLessEqual:
    case FloatGreaterEqual:
      return {7, Grouping::None};
    case Cons:
    case Append:
    case Join:
      return {8, Grouping::Right};
    case Plus:
    case Minus:
    case FloatPlus:
    case FloatMinus:
      return {9};
    case Star:
    case Slash:
    case FloatStar:
    case FloatSlash:
      return {10};
    case Caret:
    case FloatPower:
      return {11, Grouping::Right};
    default:
      return {};
  }
}

}  // namespace parley
