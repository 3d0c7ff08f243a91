#pragma once

// Where a trimmed B-spline gets its knots.

#include <array>

#include "occ_spatch/fair/fit.hpp"
#include "occ_spatch/fill/holes/problem.hpp"

namespace occ_spatch {

/// Along u and along v.
using KnotGrid = std::array<Knots, 2>;

/// Whether a surface on these knots could stray between two samples unseen.
bool AreFarApart(const KnotGrid& knots, const RimSample& a, const RimSample& b);

/// Halves the spans that the rim runs along where the fit's errors are at least `from`, unless they
/// are under `shortest`.
void HalveSpans(KnotGrid& knots, const SampledRim& rim, const FitReport& fit, double from,
                double shortest);

/// Two tangent sides that meet at a corner fix the twist II(T₁, T₂) there twice. Where they differ,
/// no C² surface is tangent to both. Four close knots through such a corner, between its sides, let
/// the curvature change across them as quickly as the limit on the kink needs.
void AddCurvatureBreaks(KnotGrid& knots, const SampledRim& rim, const Problem& problem);

}  // namespace occ_spatch
