#pragma once

// Results that are sound, and yet may not be what was missing.

#include <vector>

#include "occ_spatch/fill/holes/loop.hpp"

namespace occ_spatch {

/// Sets Hole::facing of the filled loops of one part, among the holes of all parts.
void MarkFacingLoops(const std::vector<Loop>& loops, std::vector<Hole>& holes);

}  // namespace occ_spatch
