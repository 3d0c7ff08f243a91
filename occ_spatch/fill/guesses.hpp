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

/// A fitted face is a guess if a part of its rim lies on an exact surface, since then several faces
/// were probably lost.
void MarkPartlyExact(Task& task);

/// Whether an exact wall is only one of the many cones, spheres and tori that join two flat rims,
/// one over the other. A tangent rim settles it, and so do two flat neighbours, as at a taper.
bool IsUnsettledRing(const Problem& wall, const Filling& filling);
void MarkUnsettledRing(Filling& filling);

}  // namespace occ_spatch
