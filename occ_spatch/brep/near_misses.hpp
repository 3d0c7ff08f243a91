#pragma once

#include <vector>

#include "occ_spatch/brep/seams.hpp"
#include "occ_spatch/report.hpp"

namespace occ_spatch {

/// For each free side, one free side of another patch that it runs along, if there is one.
std::vector<NearMiss> FindNearMisses(const std::vector<Side>& sides);

}  // namespace occ_spatch
