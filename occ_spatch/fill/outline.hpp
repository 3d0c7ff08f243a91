#pragma once

// A loop as a polygon with curved sides.

#include <vector>

#include "occ_spatch/fill/stretch.hpp"
#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

/// The loop cut at its corners; nothing if it has none. The first corner is chosen by its position
/// alone, so that the order of the edges has no effect.
std::vector<Path> SidesOf(const Path& loop);

/// The sides, size and place of a loop.
Hole Describe(const Path& loop);

/// Half of ∮ p × dp: the loop runs counter-clockwise about it.
gp_XYZ VectorArea(const Path& loop);

/// Whether the neighbours lie inside the loop rather than around it, as at the border of a sheet.
bool EnclosesItsNeighbours(const Path& loop);

/// The angle by which the rim turns at the start of a side, in degrees: positive to the left, as
/// seen against `normal`.
double Turn(const std::vector<Path>& sides, int side, const gp_XYZ& normal);

/// Throws, with the place and the cause, if no S-patch can fill the loop.
void CheckFillable(const Path& loop, const FillOptions& options);

}  // namespace occ_spatch
