#include "occ_spatch/fill/relax.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/fill/holes/fades.hpp"

namespace occ_spatch {
namespace {

// Each round is a whole search for a surface, so few sides get one of their own.
constexpr int kSingleRounds = 2;
// Sides within this ratio of lengths yield together, so that rounding does not choose between them.
constexpr double kAsLong = 1.001;
// A side that yields still aims for a kink of so many limits, and at least so many degrees.
constexpr double kWishedLimits = 5;
constexpr double kLeastWish = 0.5;
// A face that misses a wish by this factor was strained by it.
constexpr double kMissedWish = 2;

struct YieldingSide {
  Goal* goal;
  double length;
};

/// The automatic G1 sides. With a `miss`, those in it alone.
std::vector<YieldingSide> YieldingSides(const Problem& problem, Goals& goals, const RimMiss* miss) {
  std::vector<YieldingSide> found;
  for (int l = 0; l < Size(goals); ++l) {
    for (int s = 0; s < Size(goals[l]); ++s) {
      const LoopSide& side = problem.loops[l].sides[s];
      const bool named = miss == nullptr || miss->edges.lower_bound({l, side.first}) !=
                                                miss->edges.lower_bound({l, side.end});
      Goal& goal = goals[l][s];
      if (named && goal.automatic && goal.IsTangent()) found.push_back({&goal, side.length});
    }
  }
  return found;
}

std::optional<Goals> AllCreased(Goals goals) {
  bool changed = false;
  for (std::vector<Goal>& sides : goals) {
    for (Goal& goal : sides) {
      if (!goal.automatic || (!goal.IsTangent() && goal.wished_kink == 0)) continue;
      goal = {};
      changed = true;
    }
  }
  return changed ? std::optional(goals) : std::nullopt;
}

}  // namespace

std::optional<Goals> Relaxed(const Problem& problem, const RimMiss* miss, int round) {
  if (std::optional<Goals> longer = WithLongerFades(problem)) return longer;
  Goals goals = problem.goals;
  if (miss == nullptr) return AllCreased(goals);
  std::vector<YieldingSide> sides =
      YieldingSides(problem, goals, round <= kSingleRounds ? miss : nullptr);
  double longest = HUGE_VAL;
  if (round < kSingleRounds) {
    for (const YieldingSide& side : sides) longest = std::min(longest, kAsLong * side.length);
  }
  if (sides.empty()) sides = YieldingSides(problem, goals, nullptr);
  if (sides.empty()) return AllCreased(goals);
  const double wish = std::max(kLeastWish, kWishedLimits * problem.limits.kink);
  for (const YieldingSide& side : sides) {
    if (side.length <= longest) *side.goal = {Continuity::G0, true, wish};
  }
  return goals;
}

std::optional<Goals> WithSteepSidesCreased(Goals asked, const Goals& met,
                                           const Measures& measures) {
  bool any = false;
  for (int l = 0; l < Size(asked); ++l) {
    for (int s = 0; s < Size(asked[l]); ++s) {
      const double wish = met[l][s].wished_kink;
      if (wish == 0 || measures.sides[l][s].kink <= kMissedWish * wish) continue;
      asked[l][s] = {};
      any = true;
    }
  }
  return any ? std::optional(asked) : std::nullopt;
}

}  // namespace occ_spatch
