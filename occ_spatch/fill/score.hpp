#pragma once

// Which of two sound fillings of one hole is taken.

#include "occ_spatch/fill/check/measures.hpp"

namespace occ_spatch {

/// The first of these that tells them apart decides: exact before fitted, the longer tangent rim,
/// fewer faces, and clearly less curvature.
bool IsBetter(const Filling& a, const Filling& b);

/// Whether no kind of surface that is tried later could be clearly better.
bool IsGoodEnough(const Filling& filling, const Problem& problem);

}  // namespace occ_spatch
