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
constexpr uint8_t negationLevel = 11;

// The dialects agree on all but `;`, `$` and the pipe, which FreeST 2 binds tightest and FreeST 3 loosest.
constexpr Fixity fixityOf(TokenKind kind, Dialect dialect) {
  using enum TokenKind;
  const uint8_t sequencing = dialect == Dialect::FreeST2 ? negationLevel + 1 : 1;
  switch (kind) {
    case Semicolon:
      return {sequencing, Grouping::Right};
    case Dollar:
      return {static_cast<uint8_t>(sequencing + 1), Grouping::Right};
    case Ampersand:
    case Pipe:
      return {static_cast<uint8_t>(sequencing + 2)};
    case Or:
      return {4};
    case And:
      return {5};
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
      return {6, Grouping::None};
    case Cons:
    case Append:
    case Join:
      return {7, Grouping::Right};
    case Plus:
    case Minus:
    case FloatPlus:
    case FloatMinus:
      return {8};
    case Star:
    case Slash:
    case FloatStar:
    case FloatSlash:
      return {9};
    case Caret:
    case FloatPower:
      return {10, Grouping::Right};
    default:
      return {};
  }
}

}  // namespace parley
