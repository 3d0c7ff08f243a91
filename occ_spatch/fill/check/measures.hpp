#pragma once

#include <memory>
#include <vector>

#include "occ_spatch/brep/face_sampler.hpp"
#include "occ_spatch/fill/candidate/candidate.hpp"

namespace occ_spatch {

/// What the judge finds of a candidate.
struct Measures {
  std::vector<std::vector<HoleSide>> sides;  ///< For each loop, in its own order and frame.
  std::vector<double> deviations;            ///< Of each piece of the rim from its face.
  std::vector<double> guides;                ///< The distance of each.
  double tangent_length = 0;
  double largest_curvature = 0;
  std::vector<FaceSampler> samplers;  ///< For each face.
};

/// A candidate that the judge has accepted.
struct Filling {
  Candidate candidate;
  Measures measures;
  /// If its faces have taken further loops as islands, the problem with those.
  std::shared_ptr<const Problem> problem = {};
};

}  // namespace occ_spatch
