#pragma once

#include <vector>

#include <gp_XYZ.hxx>

#include "occ_spatch/bernstein/bezier.hpp"
#include "occ_spatch/bernstein/labels.hpp"
#include "occ_spatch/spatch.hpp"

namespace occ_spatch {

inline gp_XYZ Projected(const Point4& p) { return {p[0] / p[3], p[1] / p[3], p[2] / p[3]}; }

inline Point4 Weighted(const gp_XYZ& p, double weight = 1) {
  return {weight * p.X(), weight * p.Y(), weight * p.Z(), weight};
}

inline gp_XYZ PointOn(const BezierCurve& curve, double t) { return Projected(Evaluate(curve, t)); }

/// Throws unless a patch of this size is within the limits. Call it before allocating.
void CheckSize(int sides, int depth);

/// Throws unless the weight and the point are within the limits.
void CheckPoint(const Point4& point);

/// The label of the j-th point of a side.
Label BoundaryLabel(int sides, int depth, int side, int j);

/// The ball that holds some points, about the middle of their bounding box.
struct Ball {
  explicit Ball(const std::vector<Point4>& points);

  /// The error that doubles alone leave in a point of this ball, with room for a few operations.
  double Rounding() const;

  gp_XYZ centre;
  double radius = 0;
};

/// The net with its sides renumbered, so that side `steps` becomes side 0.
std::vector<Point4> Turned(const std::vector<Point4>& net, int sides, int depth, int steps);

/// The same surface with the opposite normal. Corner i becomes corner −i, and side i becomes side
/// −1 − i, backwards.
SPatch Reversed(const SPatch& patch);

/// The patch scaled about the origin.
SPatch Scaled(const SPatch& patch, double factor);

}  // namespace occ_spatch
