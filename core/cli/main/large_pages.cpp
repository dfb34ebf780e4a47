// Asks Linux to back the heap with huge pages. A big program's tables are written once and read once, so
// without this, taking page faults costs more than checking it. The command has a single thread.
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <functional>
#include <new>

#ifdef __GLIBC__

namespace {

// Blocks from this size on are mapped by themselves, and so go back to the system when freed.
constexpr int mappedSize = 32 << 20;
constexpr int heapGrowth = 16 << 20;

void adviseHugePages(char* begin, char* end) {
  const auto pageSize = static_cast<uintptr_t>(getpagesize());
  begin -= reinterpret_cast<uintptr_t>(begin) % pageSize;
  madvise(begin, static_cast<size_t>(end - begin), MADV_HUGEPAGE);
}

char* heapEnd() { return static_cast<char*>(sbrk(0)); }

char* tuneHeap() {
  mallopt(M_MMAP_THRESHOLD, mappedSize);
  mallopt(M_TOP_PAD, heapGrowth);
  return heapEnd();
}

}  // namespace

void* operator new(std::size_t size) {
  static char* knownEnd = tuneHeap();
  auto* block = static_cast<char*>(std::malloc(size == 0 ? 1 : size));
  if (block == nullptr) throw std::bad_alloc();
  if (size >= mappedSize) {
    adviseHugePages(block, block + size);
  } else if (std::greater()(block + size, knownEnd)) {
    char* end = heapEnd();
    if (end > knownEnd) adviseHugePages(knownEnd, end);
    knownEnd = end;
  }
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }

#endif
