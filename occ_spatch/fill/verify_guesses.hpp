#pragma once

// Step 4, verify: results that are sound, and yet may not be what was missing.

#include <vector>

#include "occ_spatch/fill/loop.hpp"

namespace occ_spatch {

/// Sets Hole::facing of the filled loops.
void MarkFacingLoops(const std::vector<Loop>& loops, std::vector<Hole>& holes);

}  // namespace occ_spatch
