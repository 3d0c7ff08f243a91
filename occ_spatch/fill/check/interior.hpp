#pragma once

// The middle of a candidate's faces.

#include "occ_spatch/fill/check/measures.hpp"

namespace occ_spatch {

/// Enters the samplers and the largest curvature. The rim has been measured.
/// @throws Refusal if a face folds, is invalid, has poles far away, or misses a point inside.
void InspectFaces(const Problem& problem, const Candidate& candidate, Measures& measures);

}  // namespace occ_spatch
