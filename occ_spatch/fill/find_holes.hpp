#pragma once

// Step 1, find: which loops bound one missing face together, and which bound none.

#include <vector>

#include "occ_spatch/fill/loop.hpp"

namespace occ_spatch {

/// Numbers the loops from `first_number`, and sets Hole::island_of and Hole::outer_rim. An island
/// is turned, if need be, to run against the loop around it. The loops go from the largest down.
void GroupLoops(std::vector<Loop>& loops, int first_number);

/// A loop with its islands.
Outline OutlineOf(const std::vector<Loop>& loops, int outer);

/// About how far a point is from a face across the loop.
double DistanceFromHole(const Loop& loop, const gp_XYZ& point);

}  // namespace occ_spatch
