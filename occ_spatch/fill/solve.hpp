#pragma once

// The order in which the kinds of surface are tried.

#include "occ_spatch/fill/surfaces/kinds.hpp"

namespace occ_spatch {

/// The exact faces between several rims, if there are such. Automatic sides take what it gives
/// them, since their goals have no corners to go by.
std::optional<Filling> SolveExactly(const Problem& wall, Plans& plans, Obstacles& obstacles,
                                    const Message_ProgressRange& range);

/// The best filling that meets the goals. If none does, automatic sides give up their tangency. No
/// shape is changed.
/// @throws Refusal
Filling Solve(const Problem& problem, Plans& plans, Obstacles& obstacles,
              const Message_ProgressRange& range);

}  // namespace occ_spatch
