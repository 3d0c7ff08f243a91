#pragma once

// Where the edges of a hole lie on its new surfaces.

#include <vector>

#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/fill/ribbon_fit.hpp"

namespace occ_spatch {

/// A stretch, or the part of it on one face.
struct Berth {
  int stretch = 0;  ///< In its side.
  double from = 0;  ///< Shares of the stretch.
  double to = 1;
  RimEdge rim;  ///< All but its edge.
};

struct Mooring {
  std::vector<std::vector<Berth>> berths;  ///< For each side, in order.
  Miss miss;                               ///< Between the finished surfaces and the neighbours.
  gp_XYZ widest;                           ///< Where the gap is.
  gp_XYZ sharpest;                         ///< Where the kink is.
  double least_kink = 180;
};

/// Finds the pcurves, and measures through them. No shape is changed.
Mooring Moor(const std::vector<Path>& sides, const std::vector<Shore>& shores, const RibbonFit& fit,
             const Surfaces& surfaces, double tolerance, int max_degree);

}  // namespace occ_spatch
