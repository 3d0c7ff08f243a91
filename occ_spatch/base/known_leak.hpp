#pragma once

#ifdef OCC_SPATCH_FINDS_LEAKS
#include <sanitizer/lsan_interface.h>
#endif

namespace occ_spatch {

/// Hides from LeakSanitizer what a leaking call of OCCT allocates. A suppression would hide leaks
/// of ours too, since the sanitizer's stacks end in OCCT's allocator.
template <class Call>
auto WithKnownLeak(const Call& call) {
#ifdef OCC_SPATCH_FINDS_LEAKS
  const __lsan::ScopedDisabler ignored;
#endif
  return call();
}

}  // namespace occ_spatch
