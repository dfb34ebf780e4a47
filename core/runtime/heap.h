// Two spaces, bump allocation, and Cheney's copying, which needs no stack and frees cycles.
#pragma once

#include "runtime/channel.h"

namespace parley::runtime {

class Heap {
 public:
  bool fits(uint64_t words) const { return words <= static_cast<uint64_t>(end_ - top_); }
  // There must be room.
  Value* take(size_t words) { return std::exchange(top_, top_ + words); }
  // Only its queue points to a message, so once it is received its cell can serve the next one at once.
  // There must be room all the same.
  Message* takeMessage() {
    if (idleMessages_ == nullptr) return reinterpret_cast<Message*>(take(Message::words));
    return std::exchange(idleMessages_, idleMessages_->nextIdle);
  }
  Value openMessage(Message* message) {
    message->nextIdle = std::exchange(idleMessages_, message);
    return message->value;
  }
  uint64_t used() const { return static_cast<uint64_t>(top_ - space_.words.get()); }

  // Whether the value points into the heap, and how many words into it.
  bool holds(Value value) const {
    return value.isPointer() &&
           reinterpret_cast<uintptr_t>(value.as()) - reinterpret_cast<uintptr_t>(space_.words.get()) <
               used() * sizeof(Value);
  }
  uint32_t placeOf(Value value) const {
    return static_cast<uint32_t>(value.as<Value>() - space_.words.get());
  }
  // Places change only when this does.
  uint64_t generation() const { return generation_; }

  // A collection is `begin`, then `keep` for each root and `nextChannel` until there is none, then `finish`.
  // The new space must be able to hold all that is in use. Throws std::bad_alloc with the heap unharmed.
  void begin(uint64_t capacity);
  void keep(Value& value) {
    if (!value.isPointer()) return;
    auto* object = value.as<Object>();
    if (reinterpret_cast<uintptr_t>(object) - oldStart_ >= oldBytes_) return;  // a static object
    if (object->kind() != ObjectKind::Moved) move(object);
    value = value.movedTo(space_.words.get() + object->info());
  }
  // Keeps what the kept objects reach, and stops at each channel, whose waiting processes are roots too.
  const Channel* nextChannel();
  // The next collection comes when `limit` words are in use, which is no more than the capacity.
  void finish(uint64_t limit);

 private:
  struct Space {
    Words words;
    uint64_t capacity = 0;
  };

  void move(Object* object) {
    const uint32_t words = object->size() + 1;
    const auto place = static_cast<uint32_t>(used());
    Value* copy = take(words);
    const Value* original = &object->header;
    // Most objects are tiny, and both spaces have room for a few words too many.
    std::memcpy(copy, original, spareWords * sizeof(Value));
    if (words > spareWords) std::memcpy(copy, original, words * sizeof(Value));
    object->header = Object::headerOf(Object::layout(ObjectKind::Moved, 0), place);
  }

  static constexpr uint32_t spareWords = 4;

  Value* top_ = nullptr;
  Value* end_ = nullptr;
  Message* idleMessages_ = nullptr;
  Value* scanned_ = nullptr;
  Space space_;
  Space other_;
  uintptr_t oldStart_ = 0;
  uintptr_t oldBytes_ = 0;
  uint64_t generation_ = 0;
};

// Touching fresh memory a small page at a time can take longer than the program itself.
void preferLargePages(const void* block, size_t bytes);
// Keeps the words that `words` holds. Throws std::bad_alloc.
void resizeWords(Words& words, uint64_t count);

}  // namespace parley::runtime
