#pragma once

// Finds the free lips that follow each other.

#include <vector>

#include "occ_spatch/topology/sewing_plan.hpp"

namespace occ_spatch {

/// How wide a crack may be in one step of sewing.
struct SewingStep {
  double width = 0;
  double exact = 0;                   ///< The first step's width. Edges as near as this coincide.
  const std::vector<double>& limits;  ///< For each border, the width that no step exceeds.
};

/// How a face leaves an edge.
struct Fin {
  int lip = 0;
  gp_XYZ inward;
  gp_XYZ normal;
  double angle = 0;  ///< About the edge.
};

/// Where the lip is nearest to a point.
Fin FinOf(const SewingPlan& plan, int lip, const gp_XYZ& point);

/// The pairs of free lips within `reach` and within their limits, the narrowest first.
std::vector<LipMatch> MatchLips(const SewingPlan& plan, const SewingStep& step, double reach);

/// Cuts each free lip where another that runs along it ends. Returns whether it cut any.
bool CutAtJunctions(SewingPlan& plan, const SewingStep& step);

/// Whether two lips of one face are near across that face, and not around it as at a seam.
bool BoundNarrowFace(const SewingPlan& plan, const LipMatch& match);

/// Whether two lips are an even width apart, and neither face points at the other's edge, as where
/// a chamfer or a fillet is lost.
bool BoundLostBlend(const SewingPlan& plan, int a, int b, double gap);

}  // namespace occ_spatch
