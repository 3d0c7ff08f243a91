#pragma once

// Our nets as OCCT geometry. One span becomes a Bézier object, and several a B-spline.

#include <vector>

#include <Geom2d_Curve.hxx>
#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>

#include "occ_spatch/convert/knots.hpp"
#include "occ_spatch/convert/trim.hpp"

namespace occ_spatch {

/// The weights must be positive.
Handle(Geom_Surface) MakeSurface(const TensorNet& net, const Knots& u, const Knots& v);

Handle(Geom_Curve) MakeCurve(const std::vector<Point4>& poles, const Knots& knots);

/// The same curve on [0, 1], with knots if GeomAdaptor_Curve needs them. That evaluates each span
/// in a power basis, which leaves a rough curve of degree 20 by more than an edge's tolerance.
Handle(Geom_Curve) SafeForAdaptor(const Handle(Geom_Curve) & curve);

/// Drops z.
Handle(Geom2d_Curve) MakeCurve2d(const std::vector<Point4>& poles, const Knots& knots);

Handle(Geom2d_Curve) MakeCurve2d(const Trim& trim);

}  // namespace occ_spatch
