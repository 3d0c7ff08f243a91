#pragma once

// Where a Bézier or B-spline surface folds or crosses itself, found on a grid over its whole
// parameter rectangle. That takes a millisecond, where OCCT's intersector may walk along such a
// place for minutes.

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include <Geom_Surface.hxx>
#include <gp_XY.hxx>
#include <gp_XYZ.hxx>

namespace occ_spatch {

/// The parameters at which the normal turns by more than a right angle within one cell of the grid.
std::vector<gp_XY> FoldsOf(const Geom_Surface& surface);

struct SelfCrossing {
  gp_XYZ point;
  std::array<gp_XY, 2> parameters;
};

/// A point that the surface has twice, other than on a seam or in a pole. The grid suggests it, and
/// Newton's method confirms it.
/// @param counts If given, it must hold for one of the two pairs of parameters.
std::optional<SelfCrossing> SelfCrossingOf(const Geom_Surface& surface,
                                           const std::function<bool(const gp_XY&)>& counts = {});

}  // namespace occ_spatch
