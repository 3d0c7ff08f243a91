#pragma once

// The one place that decides which continuity each side is to get.

#include "occ_spatch/fill/holes/problem.hpp"

namespace occ_spatch {

/// In degrees. A side that misses tangency by less than this is still kept as smooth as it can be.
constexpr double kNearlyTangent = 3;
/// A corner that misses tangency by up to this many times the limit is tried as tangent, since the
/// face can share the kink with its other side and absorb some in the gap.
constexpr double kLeanSlack = 3;

/// By how many degrees a side's neighbour leaves the direction of an adjoining side.
double Lean(const BoundaryPoint& own, const BoundaryPoint& adjoining);

/// The problem of a loop, or of two that are joined, and their islands. Each side's goal is as
/// asked, or under Continuity::Auto as its corners and its neighbours allow. A side without a
/// neighbour is G0.
/// @throws Error if such a side was set to more on its own.
Problem Pose(std::vector<Loop> loops, const FillOptions& options, const gp_Trsf& placement = {});

}  // namespace occ_spatch
