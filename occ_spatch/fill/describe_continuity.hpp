#pragma once

// Step 2, describe: which continuity each side is to get.

#include "occ_spatch/fill/loop.hpp"

namespace occ_spatch {

/// Sets each side's goal: as asked, or under Continuity::Auto as its corners and its neighbours
/// allow. A side without a neighbour is G0.
/// @throws Error if such a side was set to more on its own.
void ChooseContinuity(Outline& outline, const FillOptions& options);

/// @throws Refusal if the model itself rules the goals out at a corner, or the rim is beyond
/// limits.
void CheckGoals(const Outline& outline, const FillOptions& options);

}  // namespace occ_spatch
