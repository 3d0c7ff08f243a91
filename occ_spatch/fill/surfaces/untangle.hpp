#pragma once

// Outside its rim a fitted surface goes on as its polynomials do, and may cross itself there. Some
// kernels refuse such a surface, although the face is sound.

#include <Geom_BSplineSurface.hxx>

#include "occ_spatch/base/region.hpp"

namespace occ_spatch {

/// A surface that does not cross itself, and has the same points and parameters within the outline.
/// It is cropped, and where that is not enough, leaves the outline along its tangents.
/// @return Null if none is found.
Handle(Geom_BSplineSurface)
    Untangled(const Geom_BSplineSurface& fitted, const Region::Polygon& outline);

}  // namespace occ_spatch
