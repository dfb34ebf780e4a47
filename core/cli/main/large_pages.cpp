// Asks Linux to back large blocks with huge pages. A big program's tables are written once and read once, so
// without this, taking page faults costs more than checking it.

#include <sys/mman.h>

#include <cstdlib>
#include <new>

void* operator new(std::size_t size) {
  constexpr std::size_t hugePage = std::size_t{2} << 20U;
  void* block = nullptr;
  if (size < hugePage / 2) {
    block = std::malloc(size == 0 ? 1 : size);
  } else if (const std::size_t whole = (size + hugePage - 1) & ~(hugePage - 1); whole >= size) {
    block = std::aligned_alloc(hugePage, whole);
    if (block != nullptr) madvise(block, whole, MADV_HUGEPAGE);
  }
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }
