// Large automata are walked at random, where the time goes to page faults and address translation. So the program
// asks the kernel for huge pages for every large allocation. It is only advice, and the libraries leave it to their
// user.
#ifndef NERODE_SANITIZE

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>
#include <new>

namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20U;
constexpr std::size_t kPage = 4096;

// Small blocks come from the heap. Its first stretch is made at once, so that it can have huge pages too.
// With a fixed threshold, large blocks are mappings of their own, and go back to the system when freed.
bool prepare_heap() noexcept {
  constexpr int kStretch = 4 * kHugePage;
  // NOLINTBEGIN(concurrency-mt-unsafe): before main()
  mallopt(M_MMAP_THRESHOLD, kHugePage);
  mallopt(M_TRIM_THRESHOLD, 2 * kStretch);
  mallopt(M_TOP_PAD, kStretch);
  // NOLINTEND(concurrency-mt-unsafe)
  auto* const end = static_cast<char*>(sbrk(0));
  void* volatile growth = std::malloc(kHugePage / 2);
  const bool is_advised = madvise(end, static_cast<std::size_t>(static_cast<char*>(sbrk(0)) - end), MADV_HUGEPAGE) == 0;
  std::free(growth);
  return is_advised;
}

[[maybe_unused]] const bool kHeapHasHugePages = prepare_heap();

void* allocate_large(std::size_t size) {
  void* block = nullptr;
  if (posix_memalign(&block, kHugePage, size) != 0) return nullptr;
  madvise(block, size / kPage * kPage, MADV_HUGEPAGE);
  return block;
}

}  // namespace

void* operator new(std::size_t size) {
  void* block = size < kHugePage ? std::malloc(size == 0 ? 1 : size) : allocate_large(size);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }

#endif
