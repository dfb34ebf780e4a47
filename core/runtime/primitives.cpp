#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "runtime/arithmetic.h"
#include "runtime/machine.h"
#include "runtime/show.h"
#include "source/utf8.h"

namespace parley::runtime {

namespace {

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view spaces = " \t\n\r\f\v";
  text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
  return text.substr(0, text.find_last_not_of(spaces) + 1);
}

// Haskell's `read` takes a value in any number of brackets.
std::string_view unbracketed(std::string_view text) {
  for (text = trimmed(text); text.starts_with('(') && text.ends_with(')');)
    text = trimmed(text.substr(1, text.size() - 2));
  return text;
}

std::optional<int64_t> readInteger(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative) text = trimmed(text.substr(1));
  const bool prefixed = text.size() > 2 && text[0] == '0';
  const int base = prefixed && (text[1] | ' ') == 'x' ? 16 : prefixed && (text[1] | ' ') == 'o' ? 8 : 10;
  if (base != 10) text.remove_prefix(2);
  if (text.empty()) return std::nullopt;
  int64_t number = 0;
  for (const char& character : text) {
    int digit = 0;
    if (std::from_chars(&character, &character + 1, digit, base).ec != std::errc()) return std::nullopt;
    number = wrappingAdd(wrappingMultiply(number, base), digit);
  }
  return negative ? wrappingSubtract(0, number) : number;
}

Failure unreadable(Primitive primitive, std::string_view text, std::string_view wanted) {
  return {Code::BadArgument,
          fmt::format("`{}` needs {}, but the text is \"{}\".", nameOf(primitive), wanted, shortened(text))};
}

// The control characters from tab to carriage return, and Unicode's category Zs.
bool isSpace(uint32_t code) {
  return (code >= '\t' && code <= '\r') || code == ' ' || code == 0xA0 || code == 0x1680 ||
         (code >= 0x2000 && code <= 0x200A) || code == 0x202F || code == 0x205F || code == 0x3000;
}

}  // namespace

// A Primitive instruction, or arithmetic that meets a boxed integer or an awkward divisor.
void Machine::compute() {
  Process& process = current();
  const Word* instruction = &executable_.code[process.address];
  const Op op = withoutReturn(static_cast<Op>(instruction[0]));
  const bool hasConstant = op >= Op::AddConstant && op <= Op::KeepBits;
  Value second =
      hasConstant ? Value{static_cast<int32_t>(instruction[3])} : process.registers()[instruction[3]];
  if (op == Op::ShiftDown) second.bits = int64_t{1} << second.bits;
  if (op == Op::KeepBits) ++second.bits;
  constexpr Primitive withConstant[] = {Primitive::Add,    Primitive::Multiply, Primitive::Divide,
                                        Primitive::Modulo, Primitive::Divide,   Primitive::Modulo};
  const Primitive primitive = op == Op::Primitive ? static_cast<Primitive>(instruction[4])
                              : hasConstant       ? withConstant[op - Op::AddConstant]
                                                  : static_cast<Primitive>(op - Op::Add);
  if (const std::optional<Value> result =
          callPrimitive(primitive, process.registers()[instruction[2]], second)) {
    process.registers()[instruction[1]] = *result;
    process.address += op == Op::Primitive ? 5 : 4;
  }
}

std::optional<Value> Machine::callPrimitive(Primitive primitive, Value first, Value second) {
  if (primitive <= Primitive::Lcm) {
    return makeInteger(integerOperation(primitive, first.integer(), second.integer()));
  }
  if (primitive >= Primitive::AddFloat && primitive <= Primitive::Floor) {
    const double a = first.floating();
    const double b = second.floating();
    if (primitive <= Primitive::Log1mexp) return makeFloat(floatOperation(primitive, a, b));

    return makeInteger(rounded(primitive, a));
  }
  switch (primitive) {
    case Primitive::And:
      return first == Value::boolean(true) ? second : first;
    case Primitive::Or:
      return first == Value::boolean(true) ? first : second;
    case Primitive::FromInteger:
      return makeFloat(static_cast<double>(first.integer()));
    case Primitive::Ord:
      return Value{first.payload()};
    case Primitive::Chr:
      if (first.bits >= 0 && first.bits <= lastCodePoint) return Value::character(first.payload());
      throw Failure{Code::BadArgument, fmt::format("`chr` needs a code point from 0 to {}, but was given {}.",
                                                   lastCodePoint, first.integer())};
    case Primitive::Concatenate:
      return concatenate();
    case Primitive::JoinLines:
      return joinLines(first);
    case Primitive::IsSpace:
      return Value::boolean(isSpace(first.payload()));
    case Primitive::Characters:
      return makeString(first.string());
    case Primitive::Show:
      return makeString(shown(first));
    case Primitive::ReadInt:
      if (const auto number = readInteger(unbracketed(textOf(first)))) return makeInteger(*number);
      throw unreadable(primitive, textOf(first), "a whole number");
    case Primitive::ReadBool:
      if (const std::string text(unbracketed(textOf(first))); text == "True" || text == "False") {
        return Value::boolean(text == "True");
      }
      throw unreadable(primitive, textOf(first), "`True` or `False`");
    case Primitive::ReadChar:
      if (const std::string text = textOf(first); !text.empty())
        return Value::character(readUtf8(text, 0).value);
      throw unreadable(primitive, "", "at least one character");
    case Primitive::Error:
      throw Failure{Code::ErrorCalled,
                    "The program stopped with an error: " + shortened(textOf(first), 2000)};
    case Primitive::Print:
    case Primitive::PrintLine:
    case Primitive::PrintValue:
      print(Stream::Out, (primitive == Primitive::PrintValue ? shown(first) : textOf(first)) +
                             (primitive == Primitive::Print ? "" : "\n"));
      return Value::unit();
    case Primitive::GetArguments:
      return makeArguments();
    case Primitive::GetProgramName:
      return makeString(options_.programName);
    case Primitive::GetEnvironment:
      return makeEnvironment();
    case Primitive::GetChar:
      return readFrom(input_, Request::Character);
    case Primitive::GetLine:
      return readFrom(input_, Request::Line);
    case Primitive::StandardOutput:
      return providerOf(Console::Out);
    case Primitive::StandardError:
      return providerOf(Console::Error);
    case Primitive::StandardInput:
      return providerOf(Console::In);
    case Primitive::OpenWriteFile:
    case Primitive::OpenAppendFile:
    case Primitive::OpenReadFile:
      return openFile(primitive, textOf(first));
    default:  // the others all have instructions of their own
      throw Failure{Code::ErrorCalled, "The program reached `undefined`."};
  }
}

}  // namespace parley::runtime
