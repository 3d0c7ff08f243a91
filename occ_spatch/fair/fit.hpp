#pragma once

// One least-squares fit of a surface S = Σ cₖBₖ(u, v) to a rim, on either of two bases.
//
// Lengths are divided by the hole's width, so that the result follows any similarity. A rim sample
// has a point P, a tangent T, a normal N and X = N × T. The fit minimizes the mean over the rim of
// the squares of
//
//     (S − P)·N / gap limit          the surface meets the rim
//     (S − P)·X / gap limit          on an S-patch, whose own border is the rim; else as along T
//     (S − P)·T / slip               it may slide along the rim
//     N·∂S/∂T, N·∂S/∂X / kink limit  it is tangent
//     (II(X, X) − κ) / jump limit    it has the neighbour's curvature
//
// plus the fairness
//
//     E = mean over the surface of  α(κ₁ − κ₂)² + |∇II|²,
//
// whose second term is the variation of curvature (Moreton and Séquin, "Functional optimization for
// fair surface design", 1992) and vanishes on planes, spheres and cylinders. E ignores the
// parameterization, so a little of the thin-plate energy K = ∫ |∇²S|² + 0.01|∇³S|² du dv keeps that
// even, and a little of the mean square of an S-patch's control points keeps its net near.
//
// A linear solve with K in place of E gives the start. Gauss–Newton steps follow. Between them each
// sample slides to the nearest point of the surface, and gains weight if it is near its limits.
// Guides count like a rim that is free to kink.
//
// A bulge moves that fairest surface by the displacement of least K which keeps the limits, and
// multiplies the speed across the tangent sides.

#include <optional>
#include <vector>

#include "occ_spatch/base/region.hpp"
#include "occ_spatch/convert/knots.hpp"
#include "occ_spatch/fair/rim.hpp"
#include "occ_spatch/spatch.hpp"

namespace occ_spatch {

/// Errors, each as a share of its limit.
struct Excess {
  double gap = 0;
  double kink = 0;
  double jump = 0;

  double Worst() const { return gap > kink && gap > jump ? gap : kink > jump ? kink : jump; }
};

/// The samples miss the very peaks, so they must stay below this share of their limits.
constexpr double kSampledShare = 0.93;

/// How a fitted surface meets its samples: the rim's in order, the guides', and the points inside.
struct FitReport {
  std::vector<gp_XY> uv;       ///< Where each has slid to.
  std::vector<Excess> excess;  ///< Only an estimate if the basis is far too coarse.
  double worst = 0;

  bool Met() const { return worst <= kSampledShare; }
};

struct SPatchFit {
  FitReport report;
  std::optional<SPatch> patch;  ///< If the limits are met.
};

/// The rim is one loop, whose samples lie on the sides of the regular polygon.
SPatchFit FitSPatch(const SampledRim& rim, int sides, int depth);

/// The least degree that can meet a curvature at both ends of one span.
constexpr int kFairDegree = 5;

/// Even knots along u (1) or v (2) that reach a little beyond the region, so the rim can slide.
Knots KnotsAround(const Region& region, int axis, int degree, int spans);

struct BSplineFit {
  FitReport report;
  TensorNet net;
};

/// The domain must be about isometric to the surface, and the knots must reach beyond the rim.
BSplineFit FitBSpline(const SampledRim& rim, const Knots& u, const Knots& v);

/// A surface near the guides, whose samples have no uv yet. It comes from linear solves with K
/// alone, in which the guides slide and pull ever harder.
TensorNet DrapeBSpline(const SampledRim& rim, const Knots& u, const Knots& v);

}  // namespace occ_spatch
