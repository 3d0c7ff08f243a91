#pragma once

#include <vector>

#include "occ_spatch/fill/holes/loop.hpp"
#include "occ_spatch/topology/sewn_model.hpp"

namespace occ_spatch {

/// Sets LoopRole::outer_rim of the loops that are the borders of sheets, and bound nothing that is
/// missing. They go from the largest down, and their islands are known. A piece that its file
/// gave as a solid has none.
void MarkOuterRims(std::vector<Loop>& loops, const SewnModel& model);

}  // namespace occ_spatch
