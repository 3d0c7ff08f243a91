#pragma once

#include "occ_spatch/fill/holes/problem.hpp"

namespace occ_spatch {

/// Spares the search where no surface can succeed, and tells the user what stands in the way.
/// @throws Refusal if the model itself rules the goals out at a corner, or the rim is too small or
/// has too many edges.
void CheckFeasible(const Problem& problem);

}  // namespace occ_spatch
