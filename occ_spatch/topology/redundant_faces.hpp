#pragma once

// Faces that a model is better without.

#include <vector>

#include "occ_spatch/topology/overlaps.hpp"
#include "occ_spatch/topology/sewing_plan.hpp"

namespace occ_spatch {

/// The loose faces that are on average no wider than this.
std::vector<int> FacesOfNoSize(const SewingPlan& plan, double width);

/// For each face, the one that it duplicates, or -1. A piece is a duplicate only as a whole, and a
/// closed one only of a single other piece, since bodies that touch keep their faces.
/// @param reach How far a face may be from its twin.
std::vector<int> FindDuplicates(const SewingPlan& plan, const std::vector<Bnd_Box>& boxes,
                                double reach, Overlaps& overlaps);

}  // namespace occ_spatch
