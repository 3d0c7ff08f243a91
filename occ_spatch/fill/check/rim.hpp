#pragma once

// Gap, kink and jump of curvature between a candidate and its neighbours.

#include "occ_spatch/fair/fit.hpp"
#include "occ_spatch/fill/check/measures.hpp"
#include "occ_spatch/fill/holes/rim_samples.hpp"

namespace occ_spatch {

/// How a surface stands to the limits.
struct RimMiss {
  /// Takes in one point of an edge.
  void Add(const Excess& at, const gp_XYZ& point, int loop, int edge, double limit);

  Excess excess;  ///< The largest of each kind.
  gp_XYZ place;   ///< Of the worst.
  EdgeSet edges;  ///< Those that are over the limit.
};

/// The samples miss the very peak, so a measured figure must stay below this share of its limit.
constexpr double kMeasuredShare = 0.985;

/// Measures through the pcurves, and enters the sides, the deviations and the tangent length.
/// @throws Refusal if the faces lie back on their neighbours.
RimMiss MeasureRim(const Problem& problem, const Candidate& candidate, Measures& measures);

}  // namespace occ_spatch
