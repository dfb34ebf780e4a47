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

Failure unreadable(Primitive primitive, Value text, std::string_view wanted) {
  return {Code::BadArgument, fmt::format("`{}` needs {}, but the text is \"{}\".", nameOf(primitive), wanted,
                                         shortened(text.string()))};
}

}  // namespace

size_t Machine::textLimit() const {
  return static_cast<size_t>(std::min<uint64_t>(limits::textBytes, options_.maxMemory));
}

Failure Machine::textTooLong() const {
  return {Code::MemoryLimit,
          fmt::format("This text would pass the limit of {} for one string or printed value.",
                      describeBytes(textLimit()))};
}

std::string Machine::textOf(Value value) {
  std::string text;
  if (!show(text, value, executable_, textLimit())) throw textTooLong();
  return text;
}

// Reads its operands from their registers, which follow them when the collector moves them.
Value Machine::concatenate() {
  const Word* instruction = &executable_.code[current().address];
  const auto part = [&](int operand) { return current().registers()[instruction[operand]].string(); };
  const size_t size = part(2).size() + part(3).size();
  if (size > textLimit()) throw textTooLong();
  spend(size);
  const Value joined = makeObject(ObjectKind::String, nullptr, size);
  char* bytes = reinterpret_cast<char*>(joined.as()->fields());
  for (const int operand : {2, 3}) bytes += part(operand).copy(bytes, size);
  return joined;
}

Value Machine::joinLines(Value lines) {
  std::vector<std::string_view> backwards;
  for (; lines.isPointer(); lines = lines.as()->fields()[0])
    backwards.push_back(lines.as()->fields()[1].string());
  std::string text;
  for (auto line = backwards.rbegin(); line != backwards.rend(); ++line) (text += *line) += '\n';
  return makeString(text);
}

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
    case Primitive::Show:
      return makeString(textOf(first));
    case Primitive::ReadInt:
      if (const auto number = readInteger(unbracketed(first.string()))) return makeInteger(*number);
      throw unreadable(primitive, first, "a whole number");
    case Primitive::ReadBool:
      if (const auto text = unbracketed(first.string()); text == "True" || text == "False") {
        return Value::boolean(text == "True");
      }
      throw unreadable(primitive, first, "`True` or `False`");
    case Primitive::ReadChar:
      if (!first.string().empty()) return Value::character(readUtf8(first.string(), 0).value);
      throw unreadable(primitive, first, "at least one character");
    case Primitive::Error:
      throw Failure{Code::ErrorCalled,
                    "The program stopped with an error: " + shortened(first.string(), 2000)};
    case Primitive::Print:
    case Primitive::PrintLine:
      print(Stream::Out, textOf(first) + (primitive == Primitive::PrintLine ? "\n" : ""));
      return Value::unit();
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
      return openFile(primitive, std::string(first.string()));
    default:  // the others all have instructions of their own
      throw Failure{Code::ErrorCalled, "The program reached `undefined`."};
  }
}

}  // namespace parley::runtime
