#pragma once

#include <vector>

#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/brep/joints.hpp"

namespace occ_spatch {

/// The vertices and edges around each patch, shared between partners. Edges are the S-patches' own
/// boundary curves. One above the degree limit is approximated, which adds to the deviation.
std::vector<Rim> MakeRims(const std::vector<Side>& sides, std::vector<Surfaces>& surfaces,
                          const Options& options);

}  // namespace occ_spatch
