#include "occ_spatch/system/process/heap.hpp"

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace occ_spatch {

void PreferHugePages() {
#ifdef __GLIBC__
  constexpr int kMegabyte = 1 << 20;
  // Large blocks come from the heap too, and it does not shrink.
  mallopt(M_MMAP_THRESHOLD, 32 * kMegabyte);
  mallopt(M_TRIM_THRESHOLD, 1024 * kMegabyte);
  // One block makes the heap grow by the whole padding, as addresses only.
  mallopt(M_TOP_PAD, 512 * kMegabyte);
  char* const before = static_cast<char*>(sbrk(0));
  void* volatile block = std::malloc(kMegabyte);
  std::free(block);
  char* const after = static_cast<char*>(sbrk(0));
  mallopt(M_TOP_PAD, kMegabyte);
  if (after > before) madvise(before, after - before, MADV_HUGEPAGE);
#endif
}

}  // namespace occ_spatch
