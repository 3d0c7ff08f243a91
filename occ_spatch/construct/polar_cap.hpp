#pragma once

#include <vector>

#include "occ_spatch/construct.hpp"

namespace occ_spatch {

struct PolarCap {
  std::vector<SPatch> triangles;  ///< One for each ribbon, with its corner 0 at the pole.
  bool may_fold = false;          ///< The ring is not star-shaped.
};

/// Closes a ring of quadratic ribbons, which run counter-clockwise and join with equal derivatives,
/// by a tangent-continuous fan of triangles of depth 7. No side is degenerate.
///
/// With r from the pole to the ring and t along it, a triangle is Σ rᵏ Cₖ(t), where Cₖ has degree k
/// at most. Up to r² all triangles are pieces of one quadratic map, which makes the pole regular.
/// The terms in r³ and r⁴ meet the ribbon, and a last correction makes the spokes smooth.
/// @throws Error if the ring encloses no area.
PolarCap CloseRing(const std::vector<Ribbon>& ring);

}  // namespace occ_spatch
