#pragma once

// Polygons in space, as they look along their mean normal.

#include <optional>
#include <vector>

#include <gp_Ax3.hxx>
#include <gp_XYZ.hxx>

namespace occ_spatch {

gp_XYZ MeanOf(const std::vector<gp_XYZ>& points);

/// The plane through the mean of the corners, with Newell's normal; none if there is no area.
std::optional<gp_Ax3> MeanPlane(const std::vector<gp_XYZ>& polygon);

/// The centroid of the kernel, which is the part of the mean plane that sees every side from
/// within. None unless the polygon is star-shaped.
std::optional<gp_XYZ> KernelCentre(const std::vector<gp_XYZ>& polygon);

/// Cuts along diagonals until each part is convex, and gives the parts as cycles of indices. A part
/// that crosses itself may stay whole.
std::vector<std::vector<int>> ConvexParts(const std::vector<gp_XYZ>& polygon);

}  // namespace occ_spatch
