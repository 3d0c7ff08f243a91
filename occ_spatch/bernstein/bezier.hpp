#pragma once

#include <vector>

#include "occ_spatch/bernstein/point4.hpp"

namespace occ_spatch {

/// The control points of a Bézier curve on [0, 1].
using BezierCurve = std::vector<Point4>;

/// The homogeneous point at t.
Point4 Evaluate(const BezierCurve& curve, double t);

/// The part between two parameters, with from < to.
BezierCurve Segment(BezierCurve curve, double from, double to);

}  // namespace occ_spatch
