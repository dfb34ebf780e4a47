// Keeps a few freed blocks of each small size at hand. The checker's lists are short and short-lived, and
// Emscripten's malloc is slow until the browser has optimised it. There is one thread.
#include <malloc.h>

#include <cstdlib>
#include <new>

namespace {

constexpr size_t grain = 4;
constexpr size_t smallest = 12;  // that malloc gives
constexpr size_t largest = 256;
constexpr size_t mostKept = 64;

struct Freed {
  Freed* next;
  size_t count;  // from this one on
};

// By the bytes that a block holds, in grains.
Freed* freed[largest / grain + 1];

}  // namespace

void* operator new(size_t size) {
  if (size <= largest - 2 * grain) {
    // As malloc rounds it, with a word of its own before each block.
    size = size < smallest ? smallest : ((size + grain - 1) | (2 * grain - 1)) + 1 - grain;
    if (Freed* block = freed[size / grain]) {
      freed[size / grain] = block->next;
      return block;
    }
  }
  void* block = std::malloc(size);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void operator delete(void* block) noexcept {
  if (block == nullptr) return;
  const size_t size = malloc_usable_size(block);
  if (size > largest) return std::free(block);
  Freed*& first = freed[size / grain];
  const size_t count = first == nullptr ? 1 : first->count + 1;
  if (count > mostKept) return std::free(block);
  first = new (block) Freed{first, count};
}

void operator delete(void* block, size_t /*size*/) noexcept { operator delete(block); }
