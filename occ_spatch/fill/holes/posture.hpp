#pragma once

// How a loop lies to its neighbours and to a plane.

#include <optional>

#include <gp_Pln.hxx>

#include "occ_spatch/base/region.hpp"
#include "occ_spatch/fill/holes/loop.hpp"

namespace occ_spatch {

/// Where the neighbours of a loop are.
enum class NeighbourSide {
  Inside,  ///< As at the border of a sheet.
  Steep,   ///< At 60° to 120° to it, as at the mouth of a tube.
  Around,  ///< As at a window.
};

NeighbourSide NeighboursOf(const Loop& loop);

/// Whether a face across the loop would lie back on the neighbours, as on a lone sheet or a sliver.
bool IsSheetBoundary(const Loop& loop);

/// The farthest that a loop is from a plane.
double DistanceFrom(const gp_Pln& plane, const Loop& loop);

/// The loop's mean plane, if it is within `tolerance` of that. The loop runs counter-clockwise.
std::optional<gp_Pln> PlaneOf(const Loop& loop, double tolerance);

/// The loop's samples, projected on a plane.
Region::Polygon OnPlane(const gp_Pln& plane, const Loop& loop);

/// About how far a point is from a face across the loop.
double DistanceFromHole(const Loop& loop, const gp_XYZ& point);

}  // namespace occ_spatch
