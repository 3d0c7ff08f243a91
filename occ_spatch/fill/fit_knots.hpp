#pragma once

// Step 3, fit: where a trimmed B-spline gets its knots.

#include <array>

#include "occ_spatch/base/region.hpp"
#include "occ_spatch/fair/fit.hpp"
#include "occ_spatch/fill/loop.hpp"

namespace occ_spatch {

/// Along u and along v.
using KnotGrid = std::array<Knots, 2>;

/// Even knots along u (1) or v (2) that reach a little beyond the region, so the rim can slide.
Knots KnotsAround(const Region& region, int axis, int degree, int spans);

/// Whether a surface on these knots could stray between two samples unseen.
bool AreFarApart(const KnotGrid& knots, const RimSample& a, const RimSample& b);

/// Halves the spans that the rim runs along where the fit's errors are at least `from`, unless they
/// are under `shortest`.
void HalveSpans(KnotGrid& knots, const SampledRim& rim, const FitReport& fit, double from,
                double shortest);

/// Two tangent sides that meet at a corner fix the twist II(T₁, T₂) there twice. Where they differ,
/// no C² surface is tangent to both. Four close knots through such a corner, between its sides, let
/// the curvature change across them as quickly as the limit on the kink needs.
void AddCurvatureBreaks(KnotGrid& knots, const SampledRim& rim, const Outline& outline);

}  // namespace occ_spatch
