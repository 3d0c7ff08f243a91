#pragma once

// Where the axis of a surface of revolution may be. The points lie about the origin, within a
// distance of about 1.

#include <vector>

#include "occ_spatch/exact/traces.hpp"

namespace occ_spatch {

struct Axis {
  gp_XYZ origin;
  gp_XYZ direction;  ///< Unit.
};

/// What the traces show plainly: the axes of circles, the lines in which the planes of two circles
/// meet, and axes along straight traces.
/// @param points Some of the traces' points, spread over all of them.
std::vector<Axis> PlainAxes(const std::vector<Trace>& traces, const Trace& points,
                            double tolerance);

/// The line that the known normals all meet, the principal axes, and those of many directions about
/// which the points lie best on a cylinder, or on any quadric of revolution.
std::vector<Axis> SoughtAxes(const Trace& points);

}  // namespace occ_spatch
