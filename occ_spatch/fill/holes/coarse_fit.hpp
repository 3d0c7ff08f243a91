#pragma once

#include "occ_spatch/brep/face_sampler.hpp"
#include "occ_spatch/fair/flatten.hpp"

namespace occ_spatch {

/// A quick, rough surface across an outer loop, on which its islands can be found. It is on the
/// samples' own uv.
FaceSampler CoarseFit(RimLoop outer);

}  // namespace occ_spatch
