#pragma once

// Step 4, verify: the middle of the new faces.

#include "occ_spatch/fill/filling.hpp"
#include "occ_spatch/fill/loop.hpp"

namespace occ_spatch {

/// The largest curvature that the rim calls for: that of the tangent neighbours, of the rim's own
/// bends, or of a half-round across the hole.
double CalledForCurvature(const Outline& outline);

/// Checks the filling as faces, and enters their samplers and their largest curvature.
/// @throws Refusal if one folds, is invalid, has poles far away, or misses a point inside.
void InspectFaces(const Outline& outline, const FillOptions& options, Filling& filling);

}  // namespace occ_spatch
