#include "occ_spatch/fill/holes/fades.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/fill/holes/continuity.hpp"

namespace occ_spatch {
namespace {

// All fades of a loop share this part of it at first, which leaves four fifths tangent.
constexpr double kFadingShare = 0.18;
// One of them takes at most this part of the loop at first, and ever at most this part of its side.
constexpr double kLongestFirstFade = 0.09;
constexpr double kMostOfSide = 0.45;
// A side below this share of its loop, like a blunt trailing edge, has no room to turn and return.
constexpr double kShortestSide = 0.03;
// A corner is reflex if its convex reading turns this far from the neighbours' mean normal, as a
// cosine. In between, as at a mitre, the convex one covers the corner and the other digs into it.
constexpr double kReflex = -0.5;

/// The normal of the new face where two sides meet. A side that `wants` to be tangent, and can be,
/// has its way.
gp_XYZ CornerNormal(const std::array<const BoundaryPoint*, 2>& at, const std::array<bool, 2>& wants,
                    double slack) {
  gp_XYZ sum;
  gp_XYZ tangent;
  for (const int k : {0, 1}) {
    sum += at[k]->neighbour.Normal();
    if (wants[k] && Lean(*at[k], *at[1 - k]) <= slack) tangent += at[k]->neighbour.Normal();
  }
  const gp_XYZ normal = Normalized(at[0]->tangent ^ at[1]->tangent);
  if (tangent.SquareModulus() > 0) return Normalized(tangent);
  return normal * sum / 2 < kReflex ? normal.Reversed() : normal;
}

/// Enters the angles of all fades, and returns their number.
int FindFades(const Loop& loop, const std::vector<bool>& smooth, const Limits& limits,
              std::vector<Goal>& goals) {
  int count = 0;
  for (int s = 0; s < Size(goals); ++s) {
    const std::array<int, 2> sides{Wrap(s - 1, Size(goals)), s};
    const std::array at{&loop.At(loop.FirstSample(s) - 1), &loop.At(loop.FirstSample(s))};
    const gp_XYZ normal = CornerNormal(
        at, {goals[sides[0]].IsTangent(), goals[sides[1]].IsTangent()}, kLeanSlack * limits.kink);
    for (const int k : {0, 1}) {
      Goal& goal = goals[sides[k]];
      const double angle = AngleAbout(at[k]->neighbour.Normal(), normal, at[k]->tangent);
      const bool fades =
          smooth[sides[k]] && goal.IsTangent() && std::abs(angle) > Radians(limits.kink);
      goal.fades[1 - k].angle = fades ? angle : 0;
      count += fades ? 1 : 0;
    }
  }
  return count;
}

}  // namespace

void PlanFades(const Loop& loop, const std::vector<bool>& smooth, const Limits& limits,
               std::vector<Goal>& goals) {
  if (FindFades(loop, smooth, limits, goals) == 0) return;
  for (int s = 0; s < Size(goals); ++s) {
    if (goals[s].Fades() && loop.sides[s].length < kShortestSide * loop.length) goals[s] = {};
  }
  const int count = std::max(1, FindFades(loop, smooth, limits, goals));
  const double length = std::min(kLongestFirstFade, kFadingShare / count) * loop.length;
  for (int s = 0; s < Size(goals); ++s) {
    for (Fade& fade : goals[s].fades)
      fade.length = fade.angle == 0 ? 0 : std::min(length, kMostOfSide * loop.sides[s].length);
  }
}

std::optional<Goals> WithLongerFades(const Problem& problem) {
  Goals goals = problem.goals;
  bool grown = false;
  for (int l = 0; l < Size(goals); ++l) {
    for (int s = 0; s < Size(goals[l]); ++s) {
      for (Fade& fade : goals[l][s].fades) {
        const double longer =
            std::min(2 * fade.length, kMostOfSide * problem.loops[l].sides[s].length);
        grown = grown || longer > fade.length;
        fade.length = longer;
      }
    }
  }
  return grown ? std::optional(goals) : std::nullopt;
}

std::optional<Opening> OpeningAt(const Problem& problem, int loop, int edge, double share) {
  const Goal& goal = problem.GoalAt(loop, edge);
  if (!goal.Fades()) return std::nullopt;
  const std::array<double, 2> distances = problem.loops[loop].FromEndsOfSide(edge, share);
  for (const int end : {0, 1}) {
    const Fade& fade = goal.fades[end];
    if (fade.length == 0 || distances[end] >= fade.length) continue;
    // The square starts without a jerk, and ends at an even rate, as the corner's twist does.
    return Opening{end, distances[end], fade.angle * std::pow(1 - distances[end] / fade.length, 2)};
  }
  return std::nullopt;
}

}  // namespace occ_spatch
