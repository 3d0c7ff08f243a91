#include "occ_spatch/brep/fitted_spline.hpp"

#include <algorithm>

#include <GeomConvert_ApproxCurve.hxx>
#include <Geom_TrimmedCurve.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/error.hpp"

namespace occ_spatch {
namespace {

// The error of a fitted curve as a share of its size. For a metre it is OCCT's own resolution.
constexpr double kCurveFitShare = 1e-10;
// An ellipse needs few spans at this degree, and every receiver reads it.
constexpr int kCurveFitDegree = 9;
constexpr int kMostCurveFitSpans = 1000;

}  // namespace

Handle(Geom_BSplineCurve)
    FittedSpline(const Handle(Geom_Curve) & curve, double first, double last) {
  const gp_Pnt middle = curve->Value((first + last) / 2);
  const double size = middle.Distance(curve->Value(first)) + middle.Distance(curve->Value(last));
  // Far from the origin, rounding allows no less than a few digits more.
  const double target = kCurveFitShare * std::max(size, 1e-3 * middle.XYZ().Modulus());
  const Handle(Geom_Curve) stretch =
      new Geom_TrimmedCurve(curve, first, last, true, /*adjust*/ false);
  const GeomConvert_ApproxCurve fit(stretch, target, GeomAbs_C1, kMostCurveFitSpans,
                                    kCurveFitDegree);
  if (!fit.HasResult() || fit.MaxError() > std::max(target, kConfusion))
    throw Error(ErrorCode::Internal, "no B-spline follows the curve at " + Place(middle.XYZ()));
  return fit.Curve();
}

}  // namespace occ_spatch
