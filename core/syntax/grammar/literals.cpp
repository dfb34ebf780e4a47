#include "syntax/literals.h"

#include <fmt/format.h>

#include <cmath>
#include <cstring>

#include "source/utf8.h"
#include "syntax/parser.h"

namespace parley {

using enum TokenKind;

NodeId Parser::number() {
  const bool isFloat = at(Float);
  const bool isNegated = position_ > range_.begin && tokens_.kind(position_ - 1) == Minus &&
                         !canEndPhrase(tokens_.kind(position_ - 2));
  const Span span = advance();
  uint64_t payload = 0;
  if (isFloat) {
    if (isFreeST2()) {
      onlyInFreeST3(span, "Floating-point numbers");
      return leaf(NodeKind::Error, span);
    }
    const double value = readFloat(tokens_.text(span));
    if (std::isinf(value)) {
      warn(Code::NumberTooLarge, span, "This number is past the largest `Float`, so it is read as infinity.");
    }
    std::memcpy(&payload, &value, sizeof payload);
  } else {
    const Magnitude magnitude = readMagnitude(tokens_.text(span));
    if (!magnitude.isWellFormed) {
      mend(Code::InvalidLiteral, span, "This number has a digit that its base lacks.");
    } else if (magnitude.overflows || magnitude.value > uint64_t{INT64_MAX} + (isNegated ? 1 : 0)) {
      warn(Code::NumberTooLarge, span,
           fmt::format("This number does not fit in an `Int`, so it wraps around to {}.",
                       static_cast<int64_t>(magnitude.value)))
          .note(fmt::format("An `Int` has 64 bits: it lies between {} and {}.", INT64_MIN, INT64_MAX));
    }
    payload = magnitude.value;
  }
  const NodeId result = leaf(isFloat ? NodeKind::FloatLiteral : NodeKind::IntLiteral, span);
  tree_[result].payload = payload;
  return result;
}

NodeId Parser::quotedLiteral() {
  const bool isString = at(String);
  const bool isMended = tokens_[position_].isMended;
  const Span span = advance();
  if (isMended) {
    hasError_ = true;
    return leaf(NodeKind::Error, span);
  }
  const uint32_t quotes = tokens_.text(span).starts_with(R"(""")") ? 3 : 1;
  const std::string_view content = tokens_.text({span.begin + quotes, span.end - quotes});
  Unescaped value = unescape(content);
  if (quotes == 3 && !value.badEscape) value.text = unescape(withoutIndentation(content)).text;
  if (value.badEscape) {
    const uint32_t begin =
        span.begin + quotes + static_cast<uint32_t>(value.badEscape->data() - content.data());
    const Span escape{begin, begin + static_cast<uint32_t>(value.badEscape->size())};
    Diagnostic& error = mend(Code::InvalidLiteral, escape, "This escape stands for no character.");
    error.note(R"(Escapes are Haskell's, such as `\n`, `\t`, `\"`, `\\` and `\955`.)");
    if (isString) error.fix("Keep the backslash as text", {{escape.start(), "\\"}});
  } else if (isString) {
    const NodeId result = leaf(NodeKind::StringLiteral, span);
    tree_[result].payload = tree_.addString(std::move(value.text));
    return result;
  } else if (countCodePoints(value.text) == 1) {
    const NodeId result = leaf(NodeKind::CharLiteral, span);
    tree_[result].payload = readUtf8(value.text, 0).value;
    return result;
  } else {
    Diagnostic& error = complain(Code::InvalidLiteral, span, "Single quotes hold exactly one character.");
    if (content.find('"') == std::string_view::npos && !content.empty()) {
      error.fix("Make it a string", {{span, fmt::format("\"{}\"", content)}});
    }
  }
  return leaf(NodeKind::Error, span);
}

}  // namespace parley
