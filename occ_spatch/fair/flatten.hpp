#pragma once

// The rim laid flat, as the domain of a trimmed surface.

#include <vector>

#include "occ_spatch/base/region.hpp"
#include "occ_spatch/fair/rim.hpp"

namespace occ_spatch {

/// Half of ∮ p × dp: the loop runs counter-clockwise about it.
gp_XYZ VectorArea(const RimLoop& loop);

/// Gives each sample of an outer loop that has no limit on its kink the normal that a surface
/// across the loop is likely to have. Corners and tangent samples fix it; between them it twists
/// evenly. With fewer than two of those, it is the mean plane's, as nearly as the rim allows.
void GuessNormals(RimLoop& loop);

enum class Flattening {
  Projection,    ///< On the mean plane. It places islands too.
  Unrolling,     ///< By the rim's turns about its normals, for a rim that wraps round.
  Straightening  ///< The same with straight sides, which suits a long, bent strip.
};

/// Sets the samples' uv, in mm, and turned so that their bounding box is smallest.
/// @return False if that does not give a simple region.
bool Flatten(SampledRim& rim, Flattening flattening);

/// The flattenings that may serve this rim, with the most promising first.
std::vector<Flattening> FlatteningsFor(const SampledRim& rim);

/// The region that the samples' uv bound.
Region RegionOf(const SampledRim& rim);

}  // namespace occ_spatch
