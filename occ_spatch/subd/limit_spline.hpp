#pragma once

#include <Geom_BSplineSurface.hxx>

#include "occ_spatch/subd/caps.hpp"
#include "occ_spatch/subd/rectangles.hpp"

namespace occ_spatch {

struct LimitSpline {
  Handle(Geom_BSplineSurface) surface;  ///< Each quad is a unit square of its parameters.
  double rounding = 0;  ///< Its distance from the limit or the cap, at one point of each quad.
};

/// The limit over a rectangle, with the caps at its corners, as one surface: of degree 5 if there
/// is a cap, and else 3. Its knots are where the pieces meet, so it is equal to them.
LimitSpline SplineOver(const ControlMesh& mesh, const QuadGrid& quads, const StarCaps& caps);

}  // namespace occ_spatch
