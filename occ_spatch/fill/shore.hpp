#pragma once

#include <vector>

#include "occ_spatch/bernstein/bezier.hpp"
#include "occ_spatch/fill/stretch.hpp"

namespace occ_spatch {

/// One side of a hole, sampled for the fit.
struct Shore {
  struct Sample {
    gp_XYZ target;     ///< See Target.
    Touch neighbour;   ///< With a zero normal where none is to be met.
    double by_length;  ///< Its parameter, from 0 to 1, by arc length.
    double by_curve;   ///< The same by the edges' own parameters.
  };

  std::vector<Sample> samples;  ///< The targets of the first and the last are the corners.
  double length = 0;
  BezierCurve exact;  ///< The side, if it is one polynomial in its own parameter; else empty.
};

/// Where the new boundary should pass: on the edge, unless that strays from the neighbour by more
/// than a quarter of the tolerance.
gp_XYZ Target(const RimPoint& at, double tolerance);

/// Samples all sides. Without `tangent`, the normals are left out.
std::vector<Shore> SampleShores(const std::vector<Path>& sides, double tolerance, bool tangent);

}  // namespace occ_spatch
