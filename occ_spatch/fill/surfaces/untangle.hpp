#pragma once

// Outside its rim a fitted surface goes on as its polynomials do, and may cross itself there. Some
// kernels refuse such a surface, although the face is sound.

#include <Geom_BSplineSurface.hxx>

#include "occ_spatch/base/region.hpp"

namespace occ_spatch {

/// The surface itself, unless it crosses itself. Then it is a surface with the same points and
/// parameters within the outline, which leaves that outline along its tangents. If that cannot
/// cure it, it is the surface as it was.
Handle(Geom_Surface) Untangled(const Handle(Geom_Surface) & surface, const Region::Polygon& outline);

}  // namespace occ_spatch
