#pragma once

// The cylinders, cones, spheres and tori that hold some curves, from samples of the curves alone.

#include <functional>
#include <vector>

#include "occ_spatch/exact/primitive.hpp"
#include "occ_spatch/exact/traces.hpp"

namespace occ_spatch {

/// How closely a surface must meet traces.
struct TraceLimits {
  double gap = 0;   ///< In mm.
  double kink = 0;  ///< In degrees, where a normal is known.
};

/// The largest distance or kink of the traces from a primitive, as a share of its limit.
double ExcessOf(const Primitive& primitive, const std::vector<Trace>& traces,
                const TraceLimits& limits);

/// Offers `take` each primitive, other than a plane, that the traces determine and that is within
/// the limits, until it returns true. The simpler kind comes first, unless another runs along it
/// and fits far better. Lines and circles among the traces are met to rounding, whatever the noise
/// of the others.
/// @return Whether one was taken.
bool Recognize(const std::vector<Trace>& traces, const TraceLimits& limits,
               const std::function<bool(const Primitive&)>& take);

}  // namespace occ_spatch
