#pragma once

#include <limits>
#include <vector>

#include "occ_spatch/construct.hpp"
#include "occ_spatch/fill/shore.hpp"

namespace occ_spatch {

/// A gap in mm and a kink in degrees: limits, or what was reached.
struct Miss {
  double gap = 0;
  double kink = 0;

  /// At most 1 if both are within the limits.
  double Against(const Miss& limits) const {
    return std::max(gap / limits.gap, kink / limits.kink);
  }
};

struct RibbonFit {
  std::vector<Ribbon> ribbons;
  /// For each side and sample, the boundary's parameter that is nearest.
  std::vector<std::vector<double>> parameters;
  Miss miss;  ///< At the samples.
};

/// Ribbons of one degree along the shores, by least squares on all sides at once, reweighted
/// towards the smallest worst miss. A side that is exact at this degree stays so if the limits
/// allow. Without `tangent` the ribbons have no inner rows.
RibbonFit FitRibbons(const std::vector<Shore>& shores, int degree, const Miss& limits,
                     bool tangent);

/// The parameter of the curve's point nearest to `point`, by Newton's method from a good guess.
double Project(const std::vector<gp_Pnt>& curve, const gp_XYZ& point, double guess);

}  // namespace occ_spatch
