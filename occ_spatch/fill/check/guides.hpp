#pragma once

// The distance between a candidate and its guides.

#include "occ_spatch/fill/check/rim.hpp"

namespace occ_spatch {

/// Enters the distances. The faces have their samplers.
/// @throws Refusal if a guide lies on a face's surface, but beyond its rim.
RimMiss MeasureGuides(const Problem& problem, Measures& measures);

}  // namespace occ_spatch
