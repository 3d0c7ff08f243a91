#pragma once

// Which sides of a model's patches are the same curve.

#include <vector>

#include "occ_spatch/bernstein/bezier.hpp"
#include "occ_spatch/spatch.hpp"

namespace occ_spatch {

/// One side of one patch.
struct Side {
  int patch = 0;
  int next = 0;  ///< The side that starts where this one ends.
  BezierCurve curve;
  bool collapsed = false;  ///< The curve is a point.
  bool crowded = false;    ///< More than one other side is the same curve, so none is joined.
  int partner = -1;        ///< The side that it is joined to.
  bool opposed = false;    ///< The partner runs the other way, as it does in an oriented shell.
  double gap = 0;          ///< Between the two, at equal parameters.
};

/// All sides, patch after patch. Two are partners if they belong to different patches and stay
/// within 1e-7 of each other at equal parameters.
std::vector<Side> JoinSides(const std::vector<SPatch>& patches);

}  // namespace occ_spatch
