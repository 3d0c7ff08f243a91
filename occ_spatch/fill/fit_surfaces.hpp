#pragma once

// Step 3, fit: the three kinds of surface. Each is tried from coarse to fine, and gives the first
// filling that the verifier accepts.

#include <optional>

#include "occ_spatch/fill/verify.hpp"

namespace occ_spatch {

/// If the rim, its tangent sides and the points inside all lie in one plane.
std::optional<Filling> FitPlane(const Outline& outline, const FillOptions& options,
                                Verifier& verifier);

/// Whether it is one loop with 3 to 8 corners, all convex.
bool SuitsSPatch(const Outline& outline, const FillOptions& options);

/// As one exact face, or in the form that the options name.
/// @throws Refusal if an S-patch meets the limits but cannot take that form.
std::optional<Filling> FitSPatchFaces(const Outline& outline, const FillOptions& options,
                                      Plans& plans, Verifier& verifier);

/// One trimmed B-spline, with knots added where the rim is missed.
std::optional<Filling> FitTrimmedBSpline(const Outline& outline, const FillOptions& options,
                                         Verifier& verifier);

}  // namespace occ_spatch
