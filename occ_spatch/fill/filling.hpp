#pragma once

#include <vector>

#include "occ_spatch/brep/face_sampler.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

/// An edge of a loop, or the part of it that bounds one new face.
struct EdgeTrim {
  int edge = 0;
  double from = 0;  ///< Shares of the edge.
  double to = 1;
  int side = 0;  ///< Of the S-patch, if there is one.
  int face = 0;
  RimEdge rim = {};  ///< All but its edge.
  int samples = 0;   ///< How many the fit had on the edge.
};

/// Surfaces for a hole, and where its edges lie on them. It refers to no shape.
struct Filling {
  FillSurface kind = FillSurface::None;
  int degree = 0;
  Surfaces surfaces;                         ///< Only an S-patch's have a layout.
  std::vector<std::vector<EdgeTrim>> trims;  ///< For each loop, in order.

  // What step 4 measures.
  std::vector<std::vector<HoleSide>> sides = {};  ///< For each loop.
  double largest_curvature = 0;
  std::vector<FaceSampler> samplers = {};  ///< For each face.
};

}  // namespace occ_spatch
