#pragma once

// Step 3, fit: a quick, rough surface across an outer loop, on which its islands can be found.

#include "occ_spatch/brep/face_sampler.hpp"
#include "occ_spatch/fair/flatten.hpp"

namespace occ_spatch {

/// On the samples' own uv.
FaceSampler DraftAcross(RimLoop outer);

}  // namespace occ_spatch
