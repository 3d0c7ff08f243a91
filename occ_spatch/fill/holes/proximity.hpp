#pragma once

// Where curves come near to points and to each other.

#include <vector>

#include "occ_spatch/fill/holes/boundary_edge.hpp"

namespace occ_spatch {

/// A place on one of some edges.
struct NearestPlace {
  int edge = 0;
  double share = 0;
  double distance = 0;
};

/// The point of these edges that is nearest to `point`. It may skip edges beyond `reach`, and its
/// distance is infinite if it has skipped all.
NearestPlace NearestOn(const std::vector<BoundaryEdge>& edges, const gp_XYZ& point, double reach);

/// Moves a share of each edge to where they pass each other, and returns their distance there.
double ClosestApproach(const BoundaryEdge& a, double& on_a, const BoundaryEdge& b, double& on_b);

}  // namespace occ_spatch
