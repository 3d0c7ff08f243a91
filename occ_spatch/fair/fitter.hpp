#pragma once

#include "occ_spatch/fair/basis.hpp"
#include "occ_spatch/fair/fit.hpp"

namespace occ_spatch {

struct FittedSurface {
  FitReport report;
  Eigen::MatrixX3d coefficients;  ///< Of the surface less `centre`, in mm.
  gp_XYZ centre;
};

/// Minimizes the objective of fair/fit.hpp on any basis.
FittedSurface FitSurface(const SampledRim& rim, const Basis& basis);

/// As DrapeBSpline. The report is empty.
FittedSurface DrapeSurface(const SampledRim& rim, const Basis& basis);

}  // namespace occ_spatch
