#pragma once

namespace occ_spatch {

/// Asks for huge pages under the next 512 MB of the heap. OCCT's STEP writer makes millions of
/// small objects, and a fresh process spends up to a third of its time on their page faults. It is
/// only a hint, and does nothing without glibc.
void PreferHugePages();

}  // namespace occ_spatch
