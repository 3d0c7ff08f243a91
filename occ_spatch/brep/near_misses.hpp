#pragma once

#include <vector>

#include "occ_spatch/brep/joints.hpp"
#include "occ_spatch/report.hpp"

namespace occ_spatch {

/// Pairs of free sides. Each that runs along one of another patch is in at least one pair.
std::vector<NearMiss> FindNearMisses(const std::vector<Side>& sides);

}  // namespace occ_spatch
