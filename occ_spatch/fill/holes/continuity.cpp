#include "occ_spatch/fill/holes/continuity.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/fill/holes/cracks.hpp"
#include "occ_spatch/fill/holes/fades.hpp"
#include "occ_spatch/fill/holes/mouth.hpp"
#include "occ_spatch/fill/holes/posture.hpp"
#include "occ_spatch/fill/holes/rim_samples.hpp"

namespace occ_spatch {
namespace {

// In degrees. Neighbours that are steeper than this to a face across the loop are a tube's.
constexpr double kSteepestWindow = 60;
// A chamfer bends along its rim alone. With less than this share of that across it, so does this.
constexpr double kLeastCrossBend = 0.1;
// A dome over a flat rim bends about alike along the rim and across it: within these ratios.
constexpr double kFlattestDome = 0.15;
constexpr double kRoundestDome = 6;
// Lengths that differ by less than this share are equal but for rounding.
constexpr double kEqualLengths = 1e-9;

/// A crease that must have this kink somewhere. A shallow one is kept within twice that.
Goal CreaseOf(double kink) { return {Continuity::G0, true, kink <= kNearlyTangent ? 2 * kink : 0}; }

Continuity Asked(const Loop& loop, const LoopSide& side, const FillOptions& options) {
  const BoundaryEdge& edge = loop.edges[side.first];
  std::optional<Continuity> own = edge.Supported().continuity;
  for (const SideContinuity& entry : options.sides) {
    if (entry.hole == loop.role.number && entry.side == side.number) own = entry.continuity;
  }
  if (!edge.Face().IsNull()) return own.value_or(options.continuity);
  if (own == Continuity::G1 || own == Continuity::G2 || own == Continuity::Smooth) {
    throw Error(ErrorCode::BadArgument, Text("side ", side.number, " of hole ", loop.role.number,
                                             " has no neighbouring face to be tangent to"));
  }
  return Continuity::G0;
}

/// Decides the automatic sides of one loop.
class Tangency {
 public:
  Tangency(const Loop& loop, bool island, const Limits& limits)
      : loop_(loop), slack_(kLeanSlack * limits.kink), planar_(PlaneOf(loop, limits.gap)) {
    // Around a window the neighbours' own normals are better than any guess.
    trust_guess_ = island || NeighboursOf(loop) != NeighbourSide::Around;
    for (const RimSample& sample : SampleAsCreased(loop))
      guess_.push_back(island ? sample.normal.Reversed() : sample.normal);
  }

  /// Tangent only if at both corners its neighbour's normal is square to the adjoining side.
  Goal Of(int side) const {
    const int first = loop_.FirstSample(side);
    const int last = loop_.LastSample(side);
    double lean = 0;
    bool evidence = false;
    for (const auto& [k, step] : {std::pair(first, -1), {last, 1}}) {
      const BoundaryPoint& own = loop_.At(k);
      const BoundaryPoint& adjoining = loop_.At(k + step);
      const double sine = own.tangent.CrossMagnitude(adjoining.tangent);
      const gp_XYZ normal = own.neighbour.Normal();
      if (sine < std::sin(Radians(kLeastTurn)) || normal.SquareModulus() == 0) continue;
      evidence = true;
      lean = std::max(lean, Lean(own, adjoining));
      // At a blunt corner a small lean is a large tilt of the corner's plane.
      const bool tilted = Lean(own, adjoining) > std::max(2 * kNearlyTangent * sine, slack_);
      if (tilted || (trust_guess_ && normal * guess_[k] < 0)) return {};
    }
    if (!evidence) return Continues(first, last) ? Goal{Continuity::G1} : Goal{};
    return lean <= slack_ ? Goal{Continuity::G1} : CreaseOf(lean);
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
      const BoundaryPoint& at = loop_.At(k);
      cosine += at.neighbour.Normal() * guess_[k] / (last - first + 1);
      across += at.CrossCurvature();
      along += at.neighbour.Curvature(at.tangent);
      most_across = std::max(most_across, std::abs(at.CrossCurvature()));
      most_along = std::max(most_along, std::abs(at.neighbour.Curvature(at.tangent)));
    }
    const auto within = [&](double degrees) { return cosine > std::cos(Radians(degrees)); };
    const bool bends_across = most_across > kLeastCrossBend * most_along;
    if (!within(kSteepestWindow)) return false;
    if (within(kNearlyTangent)) return !planar_ || bends_across || within(slack_);
    if (!planar_) return bends_across;
    return across * along > kFlattestDome * along * along &&
           std::abs(across) < kRoundestDome * std::abs(along);
  }

  const Loop& loop_;
  double slack_;
  bool planar_;
  bool trust_guess_ = false;
  std::vector<gp_XYZ> guess_;
};

/// A wall continues neighbours that head for its other rim, as a tube does.
Goal GoalOnWall(const Loop& rim, const Loop& other) {
  const double heading = Mouth(rim).heading * Normalized(other.centre - rim.centre);
  return {heading > std::cos(Radians(kSteepestWindow)) ? Continuity::G1 : Continuity::G0};
}

/// One face can at best halve the kink between two neighbours. If that is too much, the shorter
/// automatic side gives way.
void SettleConflicts(const Loop& loop, double limit, std::vector<Goal>& goals) {
  for (int s = 0; s < Size(goals); ++s) {
    const int before = Wrap(s - 1, Size(goals));
    const int k = loop.FirstSample(s);
    const double kink = Kink(loop.At(k - 1).neighbour.Normal(), loop.At(k).neighbour.Normal());
    if (!goals[before].IsTangent() || !goals[s].IsTangent() || kink <= 2 * limit) continue;
    const bool shorter = loop.sides[s].length < (1 + kEqualLengths) * loop.sides[before].length;
    const bool yields = goals[s].automatic && (shorter || !goals[before].automatic);
    Goal& goal = goals[yields ? s : before];
    if (goal.automatic) goal = CreaseOf(kink);
  }
}

/// A flat face with islands is a plane, whatever meets it.
void CreaseIfCoplanar(Problem& problem) {
  const std::optional<gp_Pln> plane = PlaneOf(problem.Outer(), problem.limits.gap);
  const auto apart = [&](const Loop& loop) {
    return DistanceFrom(*plane, loop) > problem.limits.gap;
  };
  if (!plane || problem.loops.size() == 1 ||
      std::any_of(problem.loops.begin(), problem.loops.end(), apart))
    return;
  for (int l = 0; l < Size(problem.loops); ++l) {
    for (const LoopSample& sample : problem.loops[l].samples) {
      Goal& goal = problem.goals[l][problem.loops[l].SideOf(sample.edge)];
      const double kink = Kink(sample.at.neighbour.Normal(), plane->Axis().Direction().XYZ());
      if (goal.automatic && kink > problem.limits.kink) goal = {};
    }
  }
}

std::vector<Goal> GoalsOn(const Problem& problem, const Loop& loop, const FillOptions& options) {
  const bool outer = &loop == &problem.Outer();
  std::optional<Tangency> tangency;
  const auto automatic = [&](int side) -> Goal {
    if (loop.role.joined_to > 0) return GoalOnWall(loop, problem.loops[outer ? 1 : 0]);
    if (loop.role.rails) return {Continuity::G1};
    if (!tangency) tangency.emplace(loop, !outer, problem.limits);
    return tangency->Of(side);
  };
  std::vector<bool> smooth;
  std::vector<Goal> goals;
  for (int s = 0; s < Size(loop.sides); ++s) {
    const Continuity asked = Asked(loop, loop.sides[s], options);
    smooth.push_back(asked == Continuity::Smooth);
    goals.push_back(asked == Continuity::Auto ? automatic(s)
                                              : Goal{smooth[s] ? Continuity::G1 : asked, false});
  }
  if (IsLofted(problem)) return goals;
  SettleConflicts(loop, options.angle, goals);
  PlanFades(loop, smooth, problem.limits, goals);
  for (int s = 0; s < Size(goals); ++s) goals[s].automatic = goals[s].automatic || smooth[s];
  return goals;
}

}  // namespace

double Lean(const BoundaryPoint& own, const BoundaryPoint& adjoining) {
  return Degrees(std::asin(std::min(1.0, std::abs(own.neighbour.Normal() * adjoining.tangent))));
}

Problem Pose(std::vector<Loop> loops, const FillOptions& options, const gp_Trsf& placement) {
  const double gap = WithSlack(options, loops).tolerance;
  Problem problem{
      std::move(loops), {gap, options.angle, options.curvature}, options.conversion, placement};
  problem.wall = problem.Outer().role.joined_to > 0;
  problem.fitted_only = options.surface == SurfaceChoice::Fitted;
  problem.bulge = options.bulge;
  problem.stray = StrayOf(problem.loops, options);
  for (const Loop& loop : problem.loops) problem.goals.push_back(GoalsOn(problem, loop, options));
  if (!IsLofted(problem)) CreaseIfCoplanar(problem);
  return problem;
}

}  // namespace occ_spatch
