#pragma once

#include <vector>

#include "occ_spatch/fill/holes/loop.hpp"

namespace occ_spatch {

/// Finds the loops that bound one missing face together with a loop around them, and sets their
/// LoopRole::island_of. An island is turned, if need be, to run against that loop.
/// @param loops Numbered, from the largest down.
/// @param tolerance Within which an island lies in the plane of a flat loop.
void MarkIslands(std::vector<Loop>& loops, double tolerance);

}  // namespace occ_spatch
