#pragma once

#include <map>
#include <vector>

#include "occ_spatch/topology/sewing_plan.hpp"

namespace occ_spatch {

/// The loose, untrimmed faces with an edge that runs out and back on itself within `width`, as at
/// the flat tip of a wing, each as its two halves. No valid face is sewn to itself along such an
/// edge, but the halves can be sewn to each other.
std::map<int, std::vector<TopoDS_Face>> HalvesOfFoldedFaces(const SewingPlan& plan, double width);

}  // namespace occ_spatch
