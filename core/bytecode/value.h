// A value is 64 bits, and nearly every bit pattern is the integer that it spells. Only the lowest 2^52 are
// set aside, for a tag and a payload; the one integer in 4096 that falls among them is boxed. So arithmetic
// is the machine's own, with no shifts or overflow checks, and a comparison with a small constant needs no
// check at all: a box is less than every plain integer, like the number in it.
#pragma once

#include <cstdint>
#include <cstring>
#include <limits>
#include <string_view>

namespace parley::bytecode {

struct Object;

// Says which constructor, label or record a value is; see Executable::shapes. These few are always there.
enum class ShapeId : uint32_t {
  False,
  True,
  Nil,
  Cons,
  Unit,
  Pair,
  Tuple,    // of three or more, in FreeST 5
  Type,     // what `sendType` sends
  Pending,  // stands for a message that a pattern has not received yet
  // Holds a closure that waits for a type argument. Any value may be asked if it is one, so this number is
  // neither the size of a boxed number nor the entry of a function.
  Thunk,
};

struct Value {
  int64_t bits;

  // Tags 0 and 15 stay free, so that adding a 32-bit constant to a box never gives a plain integer.
  enum class Tag : uint8_t { Atom = 1, Char, Object, FirstEnd, SecondEnd };
  static constexpr int64_t lowest = std::numeric_limits<int64_t>::min();
  static constexpr int64_t tagUnit = int64_t{1} << 48;
  static constexpr int64_t leastPlain = lowest + 16 * tagUnit;

  static constexpr Value tagged(Tag tag, uint64_t payload) {
    return {lowest + static_cast<int64_t>(tag) * tagUnit + static_cast<int64_t>(payload)};
  }
  // A constructor without fields, or a choice's label.
  static constexpr Value atom(ShapeId shape) { return tagged(Tag::Atom, static_cast<uint32_t>(shape)); }
  static constexpr Value unit() { return atom(ShapeId::Unit); }
  static constexpr Value boolean(bool truth) { return atom(truth ? ShapeId::True : ShapeId::False); }
  static constexpr Value character(uint32_t codePoint) { return tagged(Tag::Char, codePoint); }
  static Value pointer(const void* object, Tag tag = Tag::Object) {
    return tagged(tag, reinterpret_cast<uintptr_t>(object));
  }

  bool isPlain() const { return bits >= leastPlain; }
  bool is(Tag tag) const { return top() == topOf(Tag{}) + static_cast<uint32_t>(tag); }
  bool isPointer() const { return top() - topOf(Tag::Object) < 3; }
  bool isEnd() const { return top() - topOf(Tag::FirstEnd) < 2; }
  // Of a channel end: 0 or 1.
  uint32_t side() const { return top() & 1U; }
  uint32_t payload() const { return static_cast<uint32_t>(bits); }
  template <typename T = Object>
  T* as() const {
    return reinterpret_cast<T*>(static_cast<uintptr_t>(bits & (tagUnit - 1)));
  }
  Value movedTo(const void* object) const {
    return {(bits & -tagUnit) | static_cast<int64_t>(reinterpret_cast<uintptr_t>(object))};
  }
  inline int64_t integer() const;
  inline double floating() const;
  inline std::string_view string() const;
  friend bool operator==(Value, Value) = default;

 private:
  uint32_t top() const { return static_cast<uint32_t>(static_cast<uint64_t>(bits) >> 48U); }
  static constexpr uint32_t topOf(Tag tag) { return 0x8000U + static_cast<uint32_t>(tag); }
};

enum class ObjectKind : uint8_t {
  Data,     // info: the shape
  Closure,  // info: the function's entry; the fields are its first arguments
  Message,  // the fields are a value and the next message of a queue
  Channel,  // info: its number
  Integer,
  Float,
  String,  // info: the length in bytes
  Moved,   // only during a collection; info: its place in the new space
};

// A header word, which `size()` more words follow.
struct Object {
  Value header;

  static constexpr uint32_t maxSize = (1U << 28U) - 1;
  static constexpr uint32_t layout(ObjectKind kind, uint32_t size) {
    return size << 4U | static_cast<uint32_t>(kind);
  }
  static constexpr Value headerOf(uint32_t layout, uint32_t info) {
    return {static_cast<int64_t>(uint64_t{info} << 32U | layout)};
  }
  static constexpr uint64_t wordsFor(uint64_t bytes) { return (bytes + 7) / 8; }

  ObjectKind kind() const { return static_cast<ObjectKind>(header.bits & 15); }
  uint32_t size() const { return header.payload() >> 4U; }
  uint32_t info() const { return static_cast<uint32_t>(static_cast<uint64_t>(header.bits) >> 32U); }
  ShapeId shape() const { return static_cast<ShapeId>(info()); }
  Value* fields() { return &header + 1; }
  const Value* fields() const { return &header + 1; }
};

inline int64_t Value::integer() const { return isPlain() ? bits : as()->fields()->bits; }

inline double Value::floating() const {
  double number = 0;
  std::memcpy(&number, as()->fields(), sizeof number);
  return number;
}

inline std::string_view Value::string() const {
  return {reinterpret_cast<const char*>(as()->fields()), as()->info()};
}

}  // namespace parley::bytecode
