#pragma once

#include <vector>

#include "occ_spatch/fill/holes/loop.hpp"

namespace occ_spatch {

/// Sets LoopRole::outer_rim of the loops that are the borders of sheets, and bound nothing that is
/// missing. They go from the largest down, and their islands are known.
void MarkOuterRims(std::vector<Loop>& loops);

}  // namespace occ_spatch
