#pragma once

// `.sp` and `.gbp` files through DE_Wrapper, the registry of file formats in OCCT 7.7 and later.

#include "occ_spatch/export.hpp"

class DE_Wrapper;

namespace occ_spatch {

/// Lets a wrapper read them into a shape or an XCAF document; by default the global one. It gains
/// the format `SPATCH` of the vendor `occ_spatch`, whose settings its `Save()` lists. As with
/// OCCT's own providers, a failed read returns false, and errors and notes go to the default
/// messenger. No other thread may use the wrapper meanwhile. A second call changes nothing.
/// @return False if this OCCT has no DE_Wrapper.
OCC_SPATCH_API bool RegisterProvider(DE_Wrapper* wrapper = nullptr);

}  // namespace occ_spatch
