#pragma once

#include <functional>
#include <vector>

#include <gp_XYZ.hxx>

#include "occ_spatch/convert/knots.hpp"

namespace occ_spatch {

/// Moves and adds knots until every span's error is within `target`. `attempt` fits on the knots
/// that it is given and returns the error of each span.
///
/// It gives up at `most_spans`, or when more spans stop helping. Either way its last attempt is the
/// result, and the caller judges that.
void AdaptKnots(Knots knots, double target, int most_spans,
                const std::function<std::vector<double>(const Knots&)>& attempt);

/// A polynomial spline curve.
struct SplineCurve {
  Knots knots;
  std::vector<Point4> poles;
  double error = 0;  ///< The largest distance from what it was made from, at equal parameters.
};

/// Interpolates a function on the range of `knots`, from those knots on, to about `target`.
SplineCurve FitCurve(const std::function<gp_XYZ(double)>& function, const Knots& knots,
                     double target, int most_spans);

}  // namespace occ_spatch
