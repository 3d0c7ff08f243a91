#include "occ_spatch/fill/fit_goals.hpp"

#include <algorithm>
#include <cmath>

namespace occ_spatch {
namespace {

// Each round is a whole search for a surface, so few sides get one of their own.
constexpr int kSingleRounds = 2;

struct YieldingSide {
  Goal* goal;
  double length;
};

/// The automatic G1 sides. With a `miss`, those in it alone.
std::vector<YieldingSide> YieldingSides(Outline& outline, const RimMiss* miss) {
  std::vector<YieldingSide> found;
  for (int l = 0; l < Size(outline.loops); ++l) {
    Loop& loop = outline.loops[l];
    for (int s = 0; s < Size(loop.sides); ++s) {
      LoopSide& side = loop.sides[s];
      const bool named = miss == nullptr || miss->edges.lower_bound({l, side.first}) !=
                                                miss->edges.lower_bound({l, side.end});
      if (named && side.goal.automatic && side.goal.continuity == Continuity::G1)
        found.push_back({&side.goal, loop.hole.rim[s].length});
    }
  }
  return found;
}

bool CreaseAll(Outline& outline) {
  bool changed = false;
  for (Loop& loop : outline.loops) {
    for (LoopSide& side : loop.sides) {
      Goal& goal = side.goal;
      if (!goal.automatic || (goal.continuity != Continuity::G1 && goal.wished_kink == 0)) continue;
      goal = {};
      changed = true;
    }
  }
  return changed;
}

}  // namespace

Goals GoalsOf(const Outline& outline) {
  Goals goals;
  for (const Loop& loop : outline.loops) {
    goals.emplace_back();
    for (const LoopSide& side : loop.sides) goals.back().push_back(side.goal);
  }
  return goals;
}

void SetGoals(const Goals& goals, Outline& outline) {
  for (int l = 0; l < Size(goals); ++l) {
    for (int s = 0; s < Size(goals[l]); ++s) outline.loops[l].sides[s].goal = goals[l][s];
  }
}

int TangentSides(const Outline& outline) {
  int count = 0;
  for (const Loop& loop : outline.loops) {
    for (const LoopSide& side : loop.sides) count += side.goal.continuity != Continuity::G0 ? 1 : 0;
  }
  return count;
}

bool Relax(Outline& outline, const RimMiss* miss, int round, double angle) {
  if (miss == nullptr) return CreaseAll(outline);
  std::vector<YieldingSide> sides = YieldingSides(outline, round <= kSingleRounds ? miss : nullptr);
  double longest = HUGE_VAL;
  if (round < kSingleRounds) {
    // Equal sides yield together, so that rounding does not choose between them.
    for (const YieldingSide& side : sides) longest = std::min(longest, 1.001 * side.length);
  }
  if (sides.empty()) sides = YieldingSides(outline, nullptr);
  for (const YieldingSide& side : sides) {
    if (side.length <= longest) *side.goal = {Continuity::G0, true, std::max(0.5, 5 * angle)};
  }
  return !sides.empty() || CreaseAll(outline);
}

std::optional<Goals> WithSteepSidesCreased(Goals asked, const Outline& outline,
                                           const Filling& filling) {
  bool any = false;
  for (int l = 0; l < Size(asked); ++l) {
    for (int s = 0; s < Size(asked[l]); ++s) {
      const double wish = outline.loops[l].sides[s].goal.wished_kink;
      if (wish == 0 || filling.sides[l][s].kink <= std::max(kNearlyTangent, 2 * wish)) continue;
      asked[l][s] = {};
      any = true;
    }
  }
  return any ? std::optional(asked) : std::nullopt;
}

}  // namespace occ_spatch
