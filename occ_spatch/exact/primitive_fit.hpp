#pragma once

// Least-squares fits of one primitive. The points lie about the origin, within a distance of
// about 1.

#include <optional>
#include <vector>

#include "occ_spatch/exact/axes.hpp"
#include "occ_spatch/exact/primitive.hpp"

namespace occ_spatch {

/// A point, and how much its distance and its tilt count.
struct WeightedPoint {
  TracePoint at;
  double distance_weight = 1;
  double tilt_weight = 0;
};

using WeightedPoints = std::vector<WeightedPoint>;

struct PrimitiveFit {
  Primitive primitive;
  double error = 0;  ///< The root mean square of the weighted distances and tilts.
};

/// The primitive of one kind about a fixed axis, by a linear fit. A sphere ignores the axis.
std::optional<PrimitiveFit> FitAbout(const Axis& axis, PrimitiveKind kind,
                                     const WeightedPoints& points);

/// Frees the axis, by Levenberg–Marquardt steps. It gives up where they slow down above `hopeless`.
PrimitiveFit Polish(const Primitive& start, const WeightedPoints& points, double hopeless);

/// Whether the points leave it no way to move or to change, as two circles do a torus.
bool IsDetermined(const Primitive& primitive, const WeightedPoints& points);

}  // namespace occ_spatch
