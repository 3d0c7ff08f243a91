#pragma once

// Curves that a surface is known to hold, as samples. Lines and circles are told by their points,
// since many files have them as splines.

#include <optional>
#include <vector>

#include <gp_Ax1.hxx>
#include <gp_Circ.hxx>
#include <gp_XYZ.hxx>

namespace occ_spatch {

struct TracePoint {
  gp_XYZ point;
  gp_XYZ tangent;      ///< Unit.
  gp_XYZ normal = {};  ///< Of the surface, either way round; zero if it is not known.
};

/// At least three points of one smooth curve, in order and with both its ends.
using Trace = std::vector<TracePoint>;

/// The line or the circle that all points are within `tolerance` of. A line is no circle.
std::optional<gp_Ax1> LineOf(const Trace& trace, double tolerance);
std::optional<gp_Circ> CircleOf(const Trace& trace, double tolerance);

}  // namespace occ_spatch
