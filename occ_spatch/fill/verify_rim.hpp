#pragma once

// Step 4, verify: gap, kink and jump of curvature between the finished surfaces and the neighbours.

#include <set>
#include <utility>

#include "occ_spatch/fair/fit.hpp"
#include "occ_spatch/fill/filling.hpp"
#include "occ_spatch/fill/loop.hpp"

namespace occ_spatch {

/// How a surface stands to the limits.
struct RimMiss {
  /// Takes in one point of an edge.
  void Add(const Excess& at, const gp_XYZ& point, int loop, int edge, double limit);

  Excess excess;                        ///< The largest of each kind.
  gp_XYZ place;                         ///< Of the worst.
  std::set<std::pair<int, int>> edges;  ///< The loops and edges that are over the limit.
};

/// The samples miss the very peak, so a measured figure must stay below this share of its limit.
constexpr double kMeasuredShare = 0.985;

/// Measures through the pcurves, and enters the figures of each side and edge in the filling.
/// @throws Refusal if the face lies back on its neighbours.
RimMiss MeasureRim(const Outline& outline, const FillOptions& options, Filling& filling);

}  // namespace occ_spatch
