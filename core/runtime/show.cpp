#include "runtime/show.h"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "source/utf8.h"

namespace parley::runtime {

namespace {

constexpr std::string_view controlEscapes[] = {"NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "a",
                                               "b",   "t",   "n",   "v",   "f",   "r",   "SO",  "SI",
                                               "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB",
                                               "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US"};
constexpr uint32_t deleteCharacter = 127;

void appendEscaped(std::string& text, uint32_t character, char quote) {
  const bool isPlain = character >= ' ' && character < deleteCharacter;
  if (!isPlain || character == '\\' || character == static_cast<uint32_t>(quote)) text += '\\';
  if (isPlain) {
    text += static_cast<char>(character);
  } else if (character < ' ') {
    text += controlEscapes[character];
  } else {
    text += character == deleteCharacter ? "DEL" : std::to_string(character);
  }
}

std::string showCharacter(uint32_t character) {
  std::string text = "'";
  appendEscaped(text, character, '\'');
  return text + '\'';
}

// The shortest digits that read back, in plain notation from 0.1 up to 10^7.
std::string showFloat(double number) {
  if (std::isnan(number)) return "NaN";
  const std::string sign = std::signbit(number) ? "-" : "";
  if (std::isinf(number)) return sign + "Infinity";
  if (number == 0) return sign + "0.0";

  std::string digits = fmt::format("{}", std::fabs(number));
  int point = 0;  // the value is 0.digits times ten to this
  if (const size_t e = digits.find('e'); e != std::string::npos) {
    point = std::atoi(&digits[e + 1]);
    digits.resize(e);
  }
  const size_t dot = std::min(digits.find('.'), digits.size());
  digits.erase(dot, 1);
  const size_t zeros = digits.find_first_not_of('0');
  point += static_cast<int>(dot) - static_cast<int>(zeros);
  digits = digits.substr(zeros, digits.find_last_not_of('0') + 1 - zeros);

  const bool plain = point >= 0 && point <= 7;
  const size_t whole = plain ? static_cast<size_t>(point) : 1;
  digits.resize(std::max(digits.size(), whole + 1), '0');
  digits.insert(whole, whole == 0 ? "0." : ".");
  return sign + digits + (plain ? "" : fmt::format("e{}", point - 1));
}

// Keeps a stack of its own, as a value may be nested a million deep.
class ValuePrinter {
 public:
  ValuePrinter(std::string& text, const Executable& executable, size_t limit)
      : text_(text),
        executable_(executable),
        limit_(limit),
        isFreeST5_(executable.dialect == Dialect::FreeST5) {}

  bool print(Value root) {
    begin(root, false);
    while (!open_.empty() && text_.size() <= limit_) advance();
    return text_.size() <= limit_;
  }

 private:
  struct Open {
    const Object* object;
    uint32_t next;
    bool bracketed;
  };

  void begin(Value value, bool isField) {
    if (value.isPlain()) return integer(value.bits);
    if (value.is(Value::Tag::Atom)) {
      const std::string& name = executable_.shapes[static_cast<ShapeId>(value.payload())].name;
      text_ += name.empty() ? std::string_view("{}") : name;
    } else if (value.is(Value::Tag::Char)) {
      text_ += showCharacter(value.payload());
    } else if (value.isEnd()) {
      text_ += executable_.dialect == Dialect::FreeST2 ? "Skip" : isFreeST5_ ? "<channel>" : "<chan>";
    } else {
      beginObject(value, isField);
    }
  }

  void beginObject(Value value, bool isField) {
    switch (value.as()->kind()) {
      case ObjectKind::Integer:
        return integer(value.integer());
      case ObjectKind::Float:
        text_ += showFloat(value.floating());
        return;
      case ObjectKind::String:
        text_ += value.string();
        return;
      case ObjectKind::Data:
        if (value.as()->shape() == ShapeId::Cons && value.as()->fields()[0].is(Value::Tag::Char))
          return string(value);
        if (value.as()->shape() != ShapeId::Thunk) return open_.push_back({value.as(), 0, isField});
        [[fallthrough]];
      default:
        text_ += isFreeST5_ ? "<closure>" : "<fun>";
    }
  }

  // A list of characters, which only FreeST 5 has.
  void string(Value list) {
    constexpr uint32_t shiftOut = 14;
    text_ += '"';
    for (uint32_t last = 0; list.isPointer() && text_.size() <= limit_; list = list.as()->fields()[1]) {
      const uint32_t next = list.as()->fields()[0].payload();
      // Or it would read as part of the escape before it.
      if ((last > deleteCharacter && next >= '0' && next <= '9') || (last == shiftOut && next == 'H'))
        text_ += "\\&";
      appendEscaped(text_, next, '"');
      last = next;
    }
    text_ += '"';
  }

  void integer(int64_t number) {
    char digits[20];
    text_.append(digits, std::to_chars(std::begin(digits), std::end(digits), number).ptr);
  }

  void advance() {
    Open& top = open_.back();
    const Object* object = top.object;
    if (object->shape() == ShapeId::Cons || object->shape() == ShapeId::Pair) return advanceAlongSpine(top);
    const uint32_t index = top.next++;
    if (object->shape() == ShapeId::Tuple) {
      if (index == object->size()) return close(")");
      text_ += index == 0 ? "(" : ", ";
      return begin(object->fields()[index], false);
    }
    const Shape& shape = executable_.shapes[object->shape()];
    const bool isRecord = shape.name.empty();
    if (index == object->size()) return close(isRecord ? "}" : top.bracketed ? ")" : "");
    if (isRecord) {
      ((text_ += index == 0 ? "{" : ", ") += shape.labels[index]) += " = ";
    } else {
      if (index == 0) (text_ += top.bracketed ? "(" : "") += shape.name;
      text_ += ' ';
    }
    begin(object->fields()[index], !isRecord);
  }

  // Lists, and pairs, which before FreeST 5 make a longer tuple if nested to the right.
  void advanceAlongSpine(Open& top) {
    const bool isList = top.object->shape() == ShapeId::Cons;
    const Value rest = top.object->fields()[1];
    if (top.next == 0) {
      text_ += isList ? '[' : '(';
      top.next = 1;
      return begin(top.object->fields()[0], false);
    }
    if (top.next == 2 || (isList && !rest.isPointer())) return close(isList ? "]" : ")");
    text_ += isList ? "," : ", ";
    if ((isList || !isFreeST5_) && rest.is(Value::Tag::Object) && rest.as()->header == top.object->header) {
      top.object = rest.as();
      return begin(top.object->fields()[0], false);
    }
    top.next = 2;
    begin(rest, false);
  }

  void close(std::string_view bracket) {
    text_ += bracket;
    open_.pop_back();
  }

  std::string& text_;
  const Executable& executable_;
  size_t limit_;
  bool isFreeST5_;
  std::vector<Open> open_;
};

}  // namespace

bool show(std::string& text, Value value, const Executable& executable, size_t limit) {
  return ValuePrinter(text, executable, limit).print(value);
}

std::string showBriefly(Value value, const Executable& executable) {
  if (value.is(Value::Tag::Object) && value.as()->kind() == ObjectKind::String) {
    return '"' + shortened(value.string()) + '"';
  }
  std::string text;
  return show(text, value, executable, briefBytes) ? text : shortened(text);
}

std::string shortened(std::string_view text, size_t bytes) {
  if (text.size() <= bytes) return std::string(text);
  while (bytes > 0 && isContinuationByte(text[bytes])) --bytes;
  return std::string(text.substr(0, bytes)) + "…";
}

}  // namespace parley::runtime
