#pragma once

#include <Geom_BSplineCurve.hxx>

namespace occ_spatch {

/// A B-spline with the parameters of this stretch of a curve, within 1e-10 of its size. The exact
/// rational form of a conic has other parameters, and so would not suit the 2D curves that go with
/// it.
Handle(Geom_BSplineCurve) FittedSpline(const Handle(Geom_Curve) & curve, double first, double last);

}  // namespace occ_spatch
