#pragma once

// What guides ask of a problem's sides.

#include <vector>

#include "occ_spatch/fill/holes/problem.hpp"

namespace occ_spatch {

/// The problem with these guides too. An automatic side that one of them leaves at an angle to the
/// neighbour becomes a crease.
Problem WithGuides(Problem problem, const std::vector<BoundaryEdge>& guides);

/// @throws Refusal if a guide leaves a side that must be tangent at such an angle.
void CheckGuideEnds(const Problem& problem);

/// For Hole::guides, in the problem's own frame and without their distances.
std::vector<HoleGuide> GuidesOf(const Problem& problem);

}  // namespace occ_spatch
