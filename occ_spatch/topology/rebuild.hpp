#pragma once

#include <vector>

#include <BRepTools_History.hxx>

#include "occ_spatch/topology/sewing_plan.hpp"

namespace occ_spatch {

/// The faces as the plan joins them, in their order. One that the plan does not touch is the same
/// shape, and one that has lost all its edges is null. The history gains one step.
std::vector<TopoDS_Face> Rebuild(const SewingPlan& plan, BRepTools_History& history);

}  // namespace occ_spatch
