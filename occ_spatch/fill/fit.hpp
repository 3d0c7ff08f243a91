#pragma once

// Step 3, fit: the order in which surfaces are tried.

#include "occ_spatch/fill/verify.hpp"

namespace occ_spatch {

/// Tries a plane, an S-patch and a trimmed B-spline. If none will do, automatic sides give up
/// their tangency, and the outline's goals say so. No shape is changed.
/// @throws Refusal
Filling FitFilling(Outline& outline, const FillOptions& options, Plans& plans, Obstacles& obstacles,
                   const Message_ProgressRange& range);

}  // namespace occ_spatch
