// Asks for huge pages under large arrays. On a million jobs, page faults and TLB misses otherwise take a
// quarter of the time. Only the program does this: a library should leave `new` to its user.

#include <malloc.h>
#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>
#include <new>

// Freed arrays stay on the heap, since the next step's would otherwise need new pages, all cleared.
[[gnu::constructor]] static void keep_freed_memory() {
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
}

void* operator new(std::size_t size) {
  constexpr std::size_t page = 4096;
  constexpr std::size_t least_large_size = std::size_t{4} << 20;
  void* block = std::malloc(size > 0 ? size : 1);
  if (block == nullptr) throw std::bad_alloc();
  if (size >= least_large_size) {
    // All the block's pages: advice on a part would split its mapping.
    const std::size_t offset = reinterpret_cast<std::uintptr_t>(block) % page;
    madvise(static_cast<char*>(block) - offset, size + offset, MADV_HUGEPAGE);  // Only a hint.
  }
  return block;
}

void operator delete(void* block) noexcept {
  std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept {
  std::free(block);
}
