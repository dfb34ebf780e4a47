// Text on its way into and out of the heap. A string is packed UTF-8, but in FreeST 5 a list of characters.
#include <fmt/format.h>

#include <algorithm>

#include "runtime/machine.h"
#include "runtime/show.h"
#include "source/utf8.h"

namespace parley::runtime {

namespace {

constexpr uint32_t cellWords = 3;

// There must be room.
Value takeCell(Heap& heap, ShapeId shape, Value first, Value second) {
  Value* cell = heap.take(cellWords);
  cell[0] = Object::headerOf(Object::layout(ObjectKind::Data, 2), indexOf(shape));
  cell[1] = first;
  cell[2] = second;
  return Value::pointer(cell);
}

// There must be room for a cell for each byte.
Value takeCharacters(Heap& heap, std::string_view text) {
  Value list = Value::atom(ShapeId::Nil);
  Value* link = &list;
  for (size_t at = 0; at < text.size();) {
    const CodePoint next = readUtf8(text, at);
    at += std::max(next.bytes, 1U);
    *link = takeCell(heap, ShapeId::Cons, Value::character(next.bytes == 0 ? U'\uFFFD' : next.value), *link);
    link = &link->as()->fields()[1];
  }
  return list;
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

std::string Machine::shown(Value value) {
  std::string text;
  if (!show(text, value, executable_, textLimit())) throw textTooLong();
  return text;
}

// What a string or a character spells. FreeST 2 and 3 write everything as they show it.
std::string Machine::textOf(Value value) {
  if (executable_.dialect != Dialect::FreeST5) return shown(value);
  std::string text;
  const auto append = [&](Value character) {
    const uint32_t code = character.payload();
    appendUtf8(text, code >= 0xD800 && code <= 0xDFFF ? U'\uFFFD' : code);  // UTF-8 has no surrogates
  };
  if (value.is(Value::Tag::Char)) append(value);
  for (; value.isPointer(); value = value.as()->fields()[1]) append(value.as()->fields()[0]);
  if (text.size() > textLimit()) throw textTooLong();
  return text;
}

uint64_t Machine::wordsForString(std::string_view text) const {
  return executable_.dialect == Dialect::FreeST5 ? uint64_t{cellWords} * text.size()
                                                 : 1 + Object::wordsFor(text.size());
}

// The text must not be in the heap.
Value Machine::makeString(std::string_view text) {
  if (text.size() > textLimit()) throw textTooLong();
  spend(text.size());
  if (executable_.dialect != Dialect::FreeST5)
    return makeObject(ObjectKind::String, text.data(), text.size());
  reserve(wordsForString(text));
  return takeCharacters(heap_, text);
}

Value Machine::makeArguments() {
  const std::vector<std::string>& arguments = options_.arguments;
  uint64_t words = 0;
  for (const std::string& argument : arguments) words += cellWords + wordsForString(argument);
  reserve(words);
  Value list = Value::atom(ShapeId::Nil);
  for (size_t i = arguments.size(); i-- > 0;)
    list = takeCell(heap_, ShapeId::Cons, takeCharacters(heap_, arguments[i]), list);
  return list;
}

Value Machine::makeEnvironment() {
  const auto& variables = options_.environment;
  uint64_t words = 0;
  for (const auto& [name, value] : variables)
    words += uint64_t{2} * cellWords + wordsForString(name) + wordsForString(value);
  reserve(words);
  Value list = Value::atom(ShapeId::Nil);
  for (size_t i = variables.size(); i-- > 0;) {
    const Value name = takeCharacters(heap_, variables[i].first);
    const Value variable = takeCell(heap_, ShapeId::Pair, name, takeCharacters(heap_, variables[i].second));
    list = takeCell(heap_, ShapeId::Cons, variable, list);
  }
  return list;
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

}  // namespace parley::runtime
