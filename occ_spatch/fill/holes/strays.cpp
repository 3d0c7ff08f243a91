#include "occ_spatch/fill/holes/strays.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include <BRep_Tool.hxx>

#include "occ_spatch/fill/holes/posture.hpp"
#include "occ_spatch/fill/holes/proximity.hpp"

namespace occ_spatch {
namespace {

// A curve that heads back over the rim's neighbour by more than this cosine is drawn on the model,
// and not across the hole.
constexpr double kHeadsBack = 0.5;
// The points of an edge from which a crossing is sought.
constexpr int kStrokeProbes = 16;
// A note names so many curves, and counts the rest.
constexpr int kMostNamed = 6;

/// One face can pass within the tolerance of two curves that are twice that apart.
double ReachOf(const CurveStroke& stroke, double tolerance) {
  return 2 * std::max(tolerance, BRep_Tool::MaxTolerance(stroke.edges[0].Edge(), TopAbs_VERTEX));
}

bool EndsOn(const CurveStroke& stroke, int end, const std::vector<BoundaryEdge>& edges,
            double tolerance) {
  const double reach = ReachOf(stroke, tolerance);
  return NearestOn(edges, stroke.End(end), reach).distance <= reach;
}

bool LeavesRim(const CurveStroke& stroke, int end, const Problem& problem) {
  const double reach = ReachOf(stroke, problem.limits.gap);
  return std::any_of(problem.loops.begin(), problem.loops.end(), [&](const Loop& loop) {
    const NearestPlace place = NearestOn(loop.edges, stroke.End(end), reach);
    if (place.distance > reach) return false;
    const BoundaryPoint at = loop.edges[place.edge].At(place.share);
    const gp_XYZ way = end == 0 ? stroke.edges.front().At(0).tangent
                                : stroke.edges.back().At(1).tangent.Reversed();
    return way * (at.tangent ^ at.neighbour.Normal()) < kHeadsBack;
  });
}

/// Whether it meets the edges anywhere but at its own ends.
bool PassesThrough(const CurveStroke& stroke, const std::vector<BoundaryEdge>& edges,
                   double tolerance) {
  const double reach = ReachOf(stroke, tolerance);
  for (const BoundaryEdge& edge : stroke.edges) {
    for (int k = 0; k <= kStrokeProbes; ++k) {
      double share = 1.0 * k / kStrokeProbes;
      NearestPlace place = NearestOn(edges, edge.Point(share), edge.Length() / kStrokeProbes);
      if (place.distance > edge.Length() / kStrokeProbes ||
          ClosestApproach(edge, share, edges[place.edge], place.share) > reach)
        continue;
      const auto apart = [&](int end) { return (edge.Point(share) - stroke.End(end)).Modulus(); };
      if (std::min(apart(0), apart(1)) > 2 * reach) return true;
    }
  }
  return false;
}

bool LiesInPlaneOf(const CurveStroke& stroke, const Loop& loop, double tolerance) {
  const std::optional<gp_Pln> plane = PlaneOf(loop, tolerance);
  if (!plane) return false;
  return std::all_of(stroke.edges.begin(), stroke.edges.end(), [&](const auto& edge) {
    for (int k = 0; k <= kStrokeProbes; ++k) {
      if (plane->Distance(gp_Pnt(edge.Point(1.0 * k / kStrokeProbes))) > tolerance) return false;
    }
    return true;
  });
}

/// Which strokes hold which, from the rim inwards.
class Network {
 public:
  Network(const std::vector<CurveStroke>& strokes, const Problem& problem)
      : strokes_(strokes), problem_(problem), member_(strokes.size()), on_rim_(strokes.size()) {
    std::vector<int> reached;
    for (int s = 0; s < Size(strokes); ++s) {
      if (strokes[s].closed) continue;
      on_rim_[s] = {LeavesRim(strokes[s], 0, problem), LeavesRim(strokes[s], 1, problem)};
      // The centre lines of a flat plate run across its islands.
      const bool drawn =
          problem.loops.size() > 1 && LiesInPlaneOf(strokes[s], problem.Outer(), Tolerance());
      member_[s] = (on_rim_[s][0] || on_rim_[s][1]) && !drawn;
      if (member_[s]) reached.push_back(s);
    }
    for (int k = 0; k < Size(reached); ++k) {
      for (int s = 0; s < Size(strokes); ++s) {
        if (member_[s] || !Meet(strokes[s], strokes[reached[k]])) continue;
        member_[s] = true;
        reached.push_back(s);
      }
    }
    for (bool dropped = true; std::exchange(dropped, false);) {
      for (const int s : reached) {
        if (!member_[s] || (IsHeld(s, 0) && IsHeld(s, 1))) continue;
        member_[s] = false;
        dropped = true;
      }
    }
  }

  bool Has(int stroke) const { return member_[stroke]; }

 private:
  double Tolerance() const { return problem_.limits.gap; }

  bool Meet(const CurveStroke& a, const CurveStroke& b) const {
    if (a.closed && PassesThrough(b, a.edges, Tolerance())) return true;
    return EndsOn(a, 0, b.edges, Tolerance()) || EndsOn(a, 1, b.edges, Tolerance()) ||
           EndsOn(b, 0, a.edges, Tolerance()) || EndsOn(b, 1, a.edges, Tolerance());
  }

  bool IsHeld(int s, int end) const {
    for (int other = 0; other < Size(strokes_) && !on_rim_[s][end]; ++other) {
      if (other == s || !member_[other]) continue;
      if (strokes_[s].closed ? Meet(strokes_[s], strokes_[other])
                             : EndsOn(strokes_[s], end, strokes_[other].edges, Tolerance()))
        return true;
    }
    return on_rim_[s][end];
  }

  const std::vector<CurveStroke>& strokes_;
  const Problem& problem_;
  std::vector<bool> member_;
  std::vector<std::array<bool, 2>> on_rim_;
};

}  // namespace

bool IsInNetwork(const Loop& ring, const Loop& rim, const std::vector<CurveStroke>& open,
                 double tolerance) {
  return std::any_of(open.begin(), open.end(), [&](const CurveStroke& stroke) {
    return (EndsOn(stroke, 0, rim.edges, tolerance) || EndsOn(stroke, 1, rim.edges, tolerance)) &&
           !LiesInPlaneOf(stroke, ring, tolerance) && PassesThrough(stroke, ring.edges, tolerance);
  });
}

Strays::Strays(std::vector<CurveStroke> strokes, std::string leftover, const gp_Trsf& placement)
    : strokes_(std::move(strokes)), leftover_(std::move(leftover)), placement_(placement) {}

std::vector<CurveStroke> Strays::Claim(const Problem& problem) {
  const Network network(strokes_, problem);
  std::vector<CurveStroke> claimed;
  std::vector<CurveStroke> rest;
  for (int s = 0; s < Size(strokes_); ++s)
    (network.Has(s) ? claimed : rest).push_back(std::move(strokes_[s]));
  strokes_ = std::move(rest);
  if (!claimed.empty()) leftover_.clear();
  return claimed;
}

bool Strays::AreGuidesOf(const std::vector<Loop>& loops, double tolerance) const {
  return strokes_.empty() ||
         (!loops.empty() &&
          Strays(*this).Claim({loops, {tolerance}, {}}).size() == strokes_.size());
}

std::string Strays::Note() const {
  if (strokes_.empty()) return "";
  std::string named;
  for (int s = 0; s < std::min(kMostNamed, Size(strokes_)); ++s) {
    named += Text(s > 0 ? ", " : "", "from ", Place(strokes_[s].End(0), placement_), " to ",
                  Place(strokes_[s].End(1), placement_));
  }
  if (Size(strokes_) > kMostNamed) named += Text(", and ", Size(strokes_) - kMostNamed, " more");
  return Text(leftover_.empty() ? "some curves do not run across a hole"
                                : "some curves close no loop: " + leftover_,
              "; not used: ", named);
}

}  // namespace occ_spatch
