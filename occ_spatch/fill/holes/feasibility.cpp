#include "occ_spatch/fill/holes/feasibility.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/fill/holes/continuity.hpp"
#include "occ_spatch/fill/holes/guides.hpp"
#include "occ_spatch/fill/holes/refusal.hpp"

namespace occ_spatch {
namespace {

// OCCT's check of a wire tries all pairs of its edges, and takes seconds at this number.
constexpr int kMostEdges = 5000;
// In mm. A smaller rim lies within the tolerances of its own vertices.
constexpr double kLeastRadius = 10 * kConfusion;
// The share of an edge over which its bend at an end is taken.
constexpr double kEndShare = 0.01;

/// The largest difference between two faces' normal curvatures in one direction.
double CurvatureClash(const BoundaryPoint& a, const BoundaryPoint& b) {
  const gp_XYZ across = a.neighbour.Normal() ^ a.tangent;
  const auto difference = [&](const gp_XYZ& direction) {
    return a.neighbour.Curvature(direction) - b.neighbour.Curvature(direction);
  };
  if (across.SquareModulus() == 0 || b.neighbour.Normal().SquareModulus() == 0) return 0;
  const double mean = (difference(a.tangent) + difference(across)) / 2;
  return std::abs(mean) +
         std::hypot(difference(a.tangent) - mean, difference(a.tangent + across) / 2 - mean);
}

/// By how much an edge, at one end, bends otherwise than a face that is G2 with `own` must there.
double EdgeClash(const BoundaryPoint& own, const BoundaryEdge& edge, double end) {
  const BoundaryPoint a = edge.At((1 - kEndShare) * end, 1);
  const BoundaryPoint b = edge.At((1 - kEndShare) * end + kEndShare, 1);
  const double bend = own.neighbour.Normal() * (b.tangent - a.tangent);
  return std::abs(bend / (b.point - a.point).Modulus() -
                  own.neighbour.Curvature(Normalized(a.tangent + b.tangent)));
}

/// At the start of an edge. One face can at best halve what differs between two neighbours.
void CheckCorner(const Problem& problem, int l, int e, double curvature) {
  const Loop& loop = problem.loops[l];
  const Limits& limits = problem.limits;
  const int previous = Wrap(e - 1, Size(loop.edges));
  const BoundaryPoint& a = loop.At(loop.first_samples[e] - 1);
  const BoundaryPoint& b = loop.At(loop.first_samples[e]);
  const Goal& first = problem.GoalAt(l, previous);
  const Goal& second = problem.GoalAt(l, e);
  const auto at_corner = [&] { return " at the corner " + problem.Where(b.point); };
  const auto strict = [](const Goal& goal) { return !goal.automatic && goal.IsTangent(); };
  const double kink = Kink(a.neighbour.Normal(), b.neighbour.Normal());
  if (strict(first) && strict(second) && kink > 2 * limits.kink) {
    throw Refusal(
        HoleCause::NeighboursDisagree,
        Text("its neighbours disagree by ", kink, "°", at_corner(),
             ", so the kink would be at least ", kink / 2, "°; try continuity smooth or auto"));
  }
  const double lean = std::max(strict(first) ? Lean(a, b) : 0, strict(second) ? Lean(b, a) : 0);
  if (lean > std::max(kNearlyTangent, kLeanSlack * limits.kink)) {
    throw Refusal(HoleCause::NeighboursDisagree,
                  Text("the rim leaves its neighbour's tangent plane by ", lean, "°", at_corner(),
                       ", so that side must be a crease; try continuity smooth or auto"));
  }
  const gp_XYZ apart = a.neighbour.point - b.neighbour.point;
  const double gap = std::max(a.tangent.CrossMagnitude(apart), b.tangent.CrossMagnitude(apart));
  if (gap > 2 * limits.gap) {
    throw Refusal(HoleCause::NeighboursApart, Text("its neighbours are ", gap, " mm apart",
                                                   at_corner(), ", so the gap would be at least ",
                                                   gap / 2, " mm; it needs a larger tolerance"));
  }
  if (first.continuity != Continuity::G2 && second.continuity != Continuity::G2) return;
  const bool both = first.continuity == second.continuity;
  const double clash =
      100 / curvature *
      (both                                 ? CurvatureClash(a, b)
       : first.continuity == Continuity::G2 ? EdgeClash(a, loop.edges[e], 0)
                                            : EdgeClash(b, loop.edges[previous], 1));
  if (clash > 2 * limits.jump) {
    throw Refusal(
        HoleCause::CurvaturesClash,
        Text(both ? "its neighbours' curvatures" : "the curvatures of rim and neighbour",
             " clash by ", clash, "%", at_corner(), ", so no face is G2 there; try continuity g1"));
  }
}

}  // namespace

void CheckFeasible(const Problem& problem) {
  int edges = 0;
  for (const Loop& loop : problem.loops) edges += Size(loop.edges);
  if (edges > kMostEdges) {
    throw Refusal(HoleCause::BadOutline,
                  Text("it has ", edges, " edges, and the limit is ", kMostEdges));
  }
  if (!(problem.Outer().radius > kLeastRadius))
    throw Refusal(HoleCause::BadOutline, "it is a point to OpenCASCADE; check the unit");
  const double curvature = NeighbourCurvature(problem);
  for (int l = 0; l < Size(problem.loops) && !IsLofted(problem); ++l) {
    for (int e = 0; e < Size(problem.loops[l].edges); ++e) CheckCorner(problem, l, e, curvature);
  }
  CheckGuideEnds(problem);
}

}  // namespace occ_spatch
