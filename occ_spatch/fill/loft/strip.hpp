#pragma once

// A strip of a blend as a B-spline surface.

#include <Geom_BSplineSurface.hxx>

#include "occ_spatch/fill/loft/blend.hpp"

namespace occ_spatch {

/// Hermite's interpolation along u, with spans halved until they take `share` of the problem's
/// limits. It is C² but at the chains' joints, where it is C¹ as they are. v runs from 0 to 1.
Handle(Geom_BSplineSurface)
    SurfaceOfStrip(const Problem& problem, const Blend& blend, int strip, double share);

}  // namespace occ_spatch
