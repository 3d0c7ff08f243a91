#pragma once

// Step 3, fit: which automatic sides give up their tangency when no surface meets all goals.

#include <optional>
#include <vector>

#include "occ_spatch/fill/verify_rim.hpp"

namespace occ_spatch {

/// For each loop of an outline, those of its sides.
using Goals = std::vector<std::vector<Goal>>;

Goals GoalsOf(const Outline& outline);
void SetGoals(const Goals& goals, Outline& outline);
int TangentSides(const Outline& outline);

/// Lowers goals after the fit of this round, from 0, has failed. Sides are first kept nearly
/// tangent: the shortest of those that missed, then the others, then all. At last all are creased.
/// @param miss Null if the fit failed for another reason than the limits.
/// @return Whether any goal was left to lower.
bool Relax(Outline& outline, const RimMiss* miss, int round, double angle);

/// A neighbour can be tangent at both corners and turn away between them. Following it wrinkles the
/// face and still leaves a steep crease.
/// @return The goals that were `asked` with such sides left free, if the filling has any.
std::optional<Goals> WithSteepSidesCreased(Goals asked, const Outline& outline,
                                           const Filling& filling);

}  // namespace occ_spatch
