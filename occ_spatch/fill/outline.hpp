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

/// How the neighbours lie to a loop.
enum class Lie {
  Inside,  ///< As at the border of a sheet.
  Steep,   ///< At 60° to 120° to it, as at the mouth of a tube.
  Around,  ///< As at a window.
};

Lie LieOf(const Path& loop);

/// The angle by which the rim turns at the start of a side, in degrees: positive to the left, as
/// seen against `normal`.
double Turn(const std::vector<Path>& sides, int side, const gp_XYZ& normal);

/// Throws, with the place and the cause, if no S-patch can fill the loop.
void CheckFillable(const Path& loop, const FillOptions& options);

}  // namespace occ_spatch
