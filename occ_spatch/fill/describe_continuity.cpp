#include "occ_spatch/fill/describe_continuity.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/fill/describe_samples.hpp"
#include "occ_spatch/fill/loop_posture.hpp"
#include "occ_spatch/fill/refusal.hpp"

namespace occ_spatch {
namespace {

constexpr int kMostEdges = 5000;

/// By how many degrees a side's neighbour leaves the direction of an adjoining side.
double Lean(const BoundaryPoint& own, const BoundaryPoint& adjoining) {
  return Degrees(std::asin(std::min(1.0, std::abs(own.neighbour.Normal() * adjoining.tangent))));
}

Continuity Asked(const Loop& loop, int s, const FillOptions& options) {
  const BoundaryEdge& edge = loop.edges[loop.sides[s].first];
  std::optional<Continuity> own = edge.Supported().continuity;
  for (const SideContinuity& entry : options.sides) {
    if (entry.hole == loop.hole.number && entry.side == loop.hole.rim[s].number)
      own = entry.continuity;
  }
  if (!edge.Face().IsNull()) return own.value_or(options.continuity);
  if (own == Continuity::G1 || own == Continuity::G2) {
    throw Error(ErrorCode::BadArgument,
                Text("side ", loop.hole.rim[s].number, " of hole ", loop.hole.number,
                     " has no neighbouring face to be tangent to"));
  }
  return Continuity::G0;
}

/// Decides the sides of one loop.
class Tangency {
 public:
  Tangency(const Loop& loop, bool island, const FillOptions& options)
      : loop_(loop), angle_(options.angle), planar_(PlaneOf(loop, options.tolerance)) {
    // Around a window the neighbours' own normals are better than any guess.
    trust_guess_ = island || NeighboursOf(loop) != NeighbourSide::Around;
    for (const RimSample& sample : SampleAsCreased(loop))
      guess_.push_back(island ? sample.normal.Reversed() : sample.normal);
  }

  /// Tangent only if at both corners its neighbour's normal is square to the adjoining side.
  Goal Of(int s) const {
    const int first = loop_.first_samples[loop_.sides[s].first];
    const int last = loop_.first_samples[loop_.sides[s].end] - 1;
    double lean = 0;
    bool evidence = false;
    for (const auto& [k, step] : {std::pair(first, -1), {last, 1}}) {
      const BoundaryPoint& own = loop_.samples[k].at;
      const BoundaryPoint& adjoining = loop_.samples[Wrap(k + step, Size(guess_))].at;
      const double sine = own.tangent.CrossMagnitude(adjoining.tangent);
      const gp_XYZ normal = own.neighbour.Normal();
      if (sine < std::sin(Radians(2)) || normal.SquareModulus() == 0) continue;
      evidence = true;
      lean = std::max(lean, Lean(own, adjoining));
      // At a blunt corner a small lean is a large tilt of the corner's plane.
      const bool tilted = Lean(own, adjoining) > std::max(2 * kNearlyTangent * sine, 3 * angle_);
      if (tilted || (trust_guess_ && normal * guess_[k] < 0)) return {};
    }
    if (!evidence) return Continues(first, last) ? Goal{Continuity::G1} : Goal{};
    if (lean <= 3 * angle_) return {Continuity::G1};
    return {Continuity::G0, true, lean <= kNearlyTangent ? 2 * lean : 0};
  }

 private:
  /// Without corners: whether the neighbours look like a surface with a window, and not like a
  /// tube or a chamfer whose end face is missing.
  bool Continues(int first, int last) const {
    double cosine = 0;
    double across = 0;
    double along = 0;
    double most_across = 0;
    double most_along = 0;
    for (int k = first; k <= last; ++k) {
      const BoundaryPoint& at = loop_.samples[k].at;
      cosine += at.neighbour.Normal() * guess_[k] / (last - first + 1);
      across += at.CrossCurvature();
      along += at.neighbour.Curvature(at.tangent);
      most_across = std::max(most_across, std::abs(at.CrossCurvature()));
      most_along = std::max(most_along, std::abs(at.neighbour.Curvature(at.tangent)));
    }
    if (cosine < 0.5) return false;
    if (cosine > std::cos(Radians(kNearlyTangent)))
      return !planar_ || most_across > 0.1 * most_along || cosine > std::cos(Radians(3 * angle_));
    // A dome over a flat rim bends about alike along the rim and across it.
    if (planar_)
      return across * along > 0.15 * along * along && std::abs(across) < 6 * std::abs(along);
    return most_across > 0.1 * most_along;
  }

  const Loop& loop_;
  double angle_;
  bool planar_;
  bool trust_guess_ = false;
  std::vector<gp_XYZ> guess_;
};

double NormalJump(const Loop& loop, int s) {
  return Kink(loop.End(s - 1).neighbour.Normal(), loop.Start(s).neighbour.Normal());
}

bool IsTangent(const Loop& loop, int s) {
  return loop.sides[Wrap(s, Size(loop.sides))].goal.continuity != Continuity::G0;
}

/// One face can at best halve the kink between two neighbours. If that is too much, the shorter
/// automatic side gives way.
void SettleConflicts(Loop& loop, double angle) {
  for (int s = 0; s < Size(loop.sides); ++s) {
    const int before = Wrap(s - 1, Size(loop.sides));
    const double jump = NormalJump(loop, s);
    if (!IsTangent(loop, before) || !IsTangent(loop, s) || jump <= 2 * angle) continue;
    const bool shorter = loop.hole.rim[s].length < (1 + 1e-9) * loop.hole.rim[before].length;
    const bool yields =
        loop.sides[s].goal.automatic && (shorter || !loop.sides[before].goal.automatic);
    Goal& goal = loop.sides[yields ? s : before].goal;
    if (goal.automatic) goal = {Continuity::G0, true, jump <= kNearlyTangent ? 2 * jump : 0};
  }
}

/// A flat face with islands is a plane, whatever meets it.
void CreaseIfCoplanar(Outline& outline, const FillOptions& options) {
  const std::optional<gp_Pln> plane = PlaneOf(outline.loops.front(), options.tolerance);
  const auto apart = [&](const Loop& loop) {
    return DistanceFrom(*plane, loop) > options.tolerance;
  };
  if (!plane || outline.loops.size() == 1 ||
      std::any_of(outline.loops.begin(), outline.loops.end(), apart))
    return;
  for (Loop& loop : outline.loops) {
    for (const LoopSample& sample : loop.samples) {
      Goal& goal = loop.sides[loop.SideOf(sample.edge)].goal;
      const double kink = Kink(sample.at.neighbour.Normal(), plane->Axis().Direction().XYZ());
      if (goal.automatic && kink > options.angle) goal = {};
    }
  }
}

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
  const BoundaryPoint a = edge.At(0.99 * end, 1);
  const BoundaryPoint b = edge.At(0.99 * end + 0.01, 1);
  const double bend = own.neighbour.Normal() * (b.tangent - a.tangent);
  return std::abs(bend / (b.point - a.point).Modulus() -
                  own.neighbour.Curvature(Normalized(a.tangent + b.tangent)));
}

void CheckJoint(const Loop& loop, int e, const FillOptions& options, double curvature) {
  const int previous = Wrap(e - 1, Size(loop.edges));
  const BoundaryPoint& a = loop.samples[loop.first_samples[previous + 1] - 1].at;
  const BoundaryPoint& b = loop.samples[loop.first_samples[e]].at;
  const Goal& first = loop.sides[loop.SideOf(previous)].goal;
  const Goal& second = loop.sides[loop.SideOf(e)].goal;
  const auto strict = [](const Goal& g) { return !g.automatic && g.continuity != Continuity::G0; };
  const double kink = Kink(a.neighbour.Normal(), b.neighbour.Normal());
  if (strict(first) && strict(second) && kink > 2 * options.angle) {
    throw Refusal(HoleCause::NeighboursDisagree,
                  Text("its neighbours disagree by ", kink, "° at the corner ", Place(b.point),
                       ", so the kink would be at least ", kink / 2, "°; try continuity auto"));
  }
  const double lean = std::max(strict(first) ? Lean(a, b) : 0, strict(second) ? Lean(b, a) : 0);
  if (lean > std::max(kNearlyTangent, 3 * options.angle)) {
    throw Refusal(HoleCause::NeighboursDisagree,
                  Text("the rim leaves its neighbour's tangent plane by ", lean, "° at the corner ",
                       Place(b.point), ", so that side must be a crease; try continuity auto"));
  }
  const gp_XYZ apart = a.neighbour.point - b.neighbour.point;
  const double gap = std::max(a.tangent.CrossMagnitude(apart), b.tangent.CrossMagnitude(apart));
  if (gap > 2 * options.tolerance) {
    throw Refusal(
        HoleCause::NeighboursApart,
        Text("its neighbours are ", gap, " mm apart at the corner ", Place(b.point),
             ", so the gap would be at least ", gap / 2, " mm; it needs a larger tolerance"));
  }
  if (first.continuity != Continuity::G2 && second.continuity != Continuity::G2) return;
  const bool both = first.continuity == second.continuity;
  const double clash =
      100 / curvature *
      (both                                 ? CurvatureClash(a, b)
       : first.continuity == Continuity::G2 ? EdgeClash(a, loop.edges[e], 0)
                                            : EdgeClash(b, loop.edges[previous], 1));
  if (clash > 2 * options.curvature) {
    throw Refusal(HoleCause::CurvaturesClash,
                  Text(both ? "its neighbours' curvatures" : "the curvatures of rim and neighbour",
                       " clash by ", clash, "% at the corner ", Place(b.point),
                       ", so no face is G2 there; try continuity g1"));
  }
}

}  // namespace

void ChooseContinuity(Outline& outline, const FillOptions& options) {
  for (Loop& loop : outline.loops) {
    std::optional<Tangency> tangency;
    for (int s = 0; s < Size(loop.sides); ++s) {
      const Continuity asked = Asked(loop, s, options);
      if (asked == Continuity::Auto && !tangency)
        tangency.emplace(loop, &loop != &outline.loops.front(), options);
      loop.sides[s].goal = asked == Continuity::Auto ? tangency->Of(s) : Goal{asked, false};
    }
    SettleConflicts(loop, options.angle);
  }
  CreaseIfCoplanar(outline, options);
}

void CheckGoals(const Outline& outline, const FillOptions& options) {
  int edges = 0;
  for (const Loop& loop : outline.loops) edges += Size(loop.edges);
  if (edges > kMostEdges) {
    throw Refusal(HoleCause::BadOutline,
                  Text("it has ", edges, " edges, and the limit is ", kMostEdges));
  }
  const Loop& outer = outline.loops.front();
  if (!(outer.radius > 10 * kConfusion)) {
    throw Refusal(HoleCause::BadOutline, "it is a point to OpenCASCADE; check the unit");
  }
  const double curvature = NeighbourCurvature(outline);
  for (const Loop& loop : outline.loops) {
    for (int e = 0; e < Size(loop.edges); ++e) CheckJoint(loop, e, options, curvature);
  }
}

}  // namespace occ_spatch
