#pragma once

// Results that are sound, and yet may not be what was missing.

#include <string>
#include <vector>

#include "occ_spatch/fill/task.hpp"

namespace occ_spatch {

/// Hole::guess of a filled task, as far as the task alone tells.
std::string GuessOf(const Task& task);

/// Sets Hole::facing and Hole::guess of the capped loops of one part, among the holes of all parts.
void MarkFacingLoops(const std::vector<Loop>& loops, std::vector<Hole>& holes);

}  // namespace occ_spatch
