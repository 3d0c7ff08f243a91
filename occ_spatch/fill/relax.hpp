#pragma once

// Which automatic sides give up their tangency when no surface meets all goals.

#include <optional>

#include "occ_spatch/fill/check/rim.hpp"

namespace occ_spatch {

/// The goals to try after the search of this round, from 0, has failed; none if there are no lower
/// ones. Sides are first kept nearly tangent: the shortest of those that missed, then the others,
/// then all. At last all are creased.
/// @param miss Null if the search failed for another reason than the limits.
std::optional<Goals> Relaxed(const Problem& problem, const RimMiss* miss, int round);

/// A neighbour can be tangent at both corners and turn away between them. Following it wrinkles the
/// face and still leaves a steep crease.
/// @return The goals that were `asked` with such sides left free, if the filling that was made to
/// the goals `met` has any.
std::optional<Goals> WithSteepSidesCreased(Goals asked, const Goals& met, const Measures& measures);

}  // namespace occ_spatch
