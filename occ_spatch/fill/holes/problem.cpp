#include "occ_spatch/fill/holes/problem.hpp"

#include <algorithm>
#include <cmath>

namespace occ_spatch {
namespace {

// In radii of the hole. A limit in percent needs some curvature to be a percentage of.
constexpr double kFlatRadius = 100;

/// The mean distance of one loop's samples from the nearest of another's.
double DistanceBetween(const Loop& a, const Loop& b) {
  double sum = 0;
  for (const LoopSample& from : a.samples) {
    double least = HUGE_VAL;
    for (const LoopSample& to : b.samples)
      least = std::min(least, (to.at.point - from.at.point).SquareModulus());
    sum += std::sqrt(least);
  }
  return sum / Size(a.samples);
}

}  // namespace

int Problem::Rims() const {
  const auto is_island = [](const Loop& loop) { return loop.role.island_of > 0; };
  return static_cast<int>(std::find_if(loops.begin() + 1, loops.end(), is_island) - loops.begin());
}

bool CanYield(const Problem& problem) {
  const auto yields = [](const Goal& goal) {
    return goal.automatic && (goal.IsTangent() || goal.wished_kink > 0);
  };
  return std::any_of(problem.goals.begin(), problem.goals.end(),
                     [&](const std::vector<Goal>& goals) {
                       return std::any_of(goals.begin(), goals.end(), yields);
                     });
}

Problem WithAutomaticSides(Problem problem, Continuity continuity) {
  for (int l = 0; l < Size(problem.loops); ++l) {
    const Loop& loop = problem.loops[l];
    for (int s = 0; s < Size(loop.sides); ++s) {
      Goal& goal = problem.goals[l][s];
      if (goal.automatic && !loop.edges[loop.sides[s].first].Face().IsNull()) goal = {continuity};
    }
  }
  return problem;
}

std::vector<HoleSide> SidesOf(const Problem& problem, int loop) {
  std::vector<HoleSide> sides;
  for (const LoopSide& side : problem.loops[loop].sides) {
    const Goal& goal = problem.goals[loop][sides.size()];
    sides.push_back({side.number, side.length, side.middle,
                     goal.Fades() ? Continuity::Smooth : goal.continuity});
  }
  return sides;
}

bool IsShaped(const Problem& problem) {
  const auto fades = [](const std::vector<Goal>& goals) {
    return std::any_of(goals.begin(), goals.end(), [](const Goal& goal) { return goal.Fades(); });
  };
  return !problem.guides.empty() || std::any_of(problem.goals.begin(), problem.goals.end(), fades);
}

bool IsBulged(const Problem& problem) {
  const auto has_tangent = [](const std::vector<Goal>& goals) {
    return std::any_of(goals.begin(), goals.end(), [](const Goal& g) { return g.IsTangent(); });
  };
  return problem.bulge != 1 && std::any_of(problem.goals.begin(), problem.goals.end(), has_tangent);
}

double NeighbourCurvature(const Problem& problem) {
  double largest = 1 / (kFlatRadius * problem.Outer().radius);
  for (int l = 0; l < Size(problem.loops); ++l) {
    for (const LoopSample& sample : problem.loops[l].samples) {
      if (problem.GoalAt(l, sample.edge).IsTangent())
        largest = std::max(largest, sample.at.neighbour.LargestCurvature());
    }
  }
  return largest;
}

double CalledForCurvature(const Problem& problem) {
  double area = 2 * problem.Outer().area.Modulus();
  double length = 0;
  double largest = NeighbourCurvature(problem);
  for (int l = 0; l < Size(problem.loops); ++l) {
    const Loop& loop = problem.loops[l];
    area -= loop.area.Modulus();
    length += loop.length;
    for (int k = 1; k < Size(loop.samples); ++k) {
      const double chord = (loop.At(k).point - loop.At(k - 1).point).Modulus();
      const double turn = (loop.At(k).tangent - loop.At(k - 1).tangent).Modulus();
      if (!problem.GoalAt(l, loop.samples[k].edge).IsTangent() && loop.samples[k].share > 0 &&
          chord > 0)
        largest = std::max(largest, turn / chord);
    }
  }
  if (problem.wall) area = length / 2 * DistanceBetween(problem.loops[0], problem.loops[1]);
  for (const BoundaryEdge& guide : problem.guides)
    largest = std::max(largest, guide.Turning() / guide.Length());
  return std::max(largest, length / (2 * std::abs(area)));
}

}  // namespace occ_spatch
