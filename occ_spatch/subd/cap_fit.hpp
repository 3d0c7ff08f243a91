#pragma once

#include <vector>

#include "occ_spatch/subd/cell.hpp"

namespace occ_spatch {

/// Biquintic patches Pₖ in place of the cells of a star's sector. The cells run counter-clockwise
/// with the star at (0, 0); its ring is settled, and their other corners are regular.
///
/// The patches are the least-squares fit to the limit that passes through `centre`, keeps the
/// sharp edges that bound the sector, joins the limit around it C¹, and has along each smooth edge
///
///     Pₖ(t, 0) = Pₖ₋₁(0, t),
///     (1 + a(1−t)²) ∂ᵥPₖ(t, 0) + (1 − a(1−t)²) ∂ᵤPₖ₋₁(0, t) = g(1−t)² ∂ᵤPₖ(t, 0).
///
/// For n quads a = 0, and g = 2 cos(2π/n) all round or 2 cos(π/n) beside a crease. At a corner, a
/// and g are those of a fan of tangents in the plane of the two sharp edges.
std::vector<Biquintic> FitCap(const std::vector<LimitCell*>& cells, const gp_XYZ& centre);

}  // namespace occ_spatch
