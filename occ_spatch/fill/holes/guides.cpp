#include "occ_spatch/fill/holes/guides.hpp"

#include <algorithm>

#include "occ_spatch/fill/holes/continuity.hpp"
#include "occ_spatch/fill/holes/fades.hpp"
#include "occ_spatch/fill/holes/proximity.hpp"
#include "occ_spatch/fill/holes/refusal.hpp"

namespace occ_spatch {
namespace {

/// The end of a guide that leaves a tangent side out of the neighbour's tangent plane.
struct Departure {
  int guide = 0;
  int loop = 0;
  int side = 0;
  double lean = 0;
  gp_XYZ place;
};

std::vector<Departure> SteepDepartures(const Problem& problem) {
  const double reach = 2 * problem.limits.gap;
  const double steep = std::max(kNearlyTangent, kLeanSlack * problem.limits.kink);
  std::vector<Departure> found;
  for (int g = 0; g < Size(problem.guides); ++g) {
    for (const double share : {0.0, 1.0}) {
      const BoundaryPoint end = problem.guides[g].At(share);
      for (int l = 0; l < Size(problem.loops); ++l) {
        const Loop& loop = problem.loops[l];
        const NearestPlace place = NearestOn(loop.edges, end.point, reach);
        if (place.distance > reach || !problem.GoalAt(l, place.edge).IsTangent() ||
            OpeningAt(problem, l, place.edge, place.share))
          continue;
        const double lean = Lean(loop.edges[place.edge].At(place.share), end);
        if (lean > steep) found.push_back({g, l, loop.SideOf(place.edge), lean, end.point});
      }
    }
  }
  return found;
}

}  // namespace

Problem WithGuides(Problem problem, const std::vector<BoundaryEdge>& guides) {
  problem.guides.insert(problem.guides.end(), guides.begin(), guides.end());
  for (const Departure& departure : SteepDepartures(problem)) {
    Goal& goal = problem.goals[departure.loop][departure.side];
    if (goal.automatic) goal = {};
  }
  return problem;
}

void CheckGuideEnds(const Problem& problem) {
  const std::vector<Departure> steep = SteepDepartures(problem);
  if (steep.empty()) return;
  throw Refusal(HoleCause::GuidesDisagree,
                Text("guide ", steep[0].guide + 1, " leaves its neighbour's tangent plane by ",
                     steep[0].lean, "° at ", problem.Where(steep[0].place),
                     ", so that side must be a crease; try continuity auto"));
}

std::vector<HoleGuide> GuidesOf(const Problem& problem) {
  std::vector<HoleGuide> guides;
  guides.reserve(problem.guides.size());
  for (const BoundaryEdge& guide : problem.guides) {
    guides.push_back(
        {Size(guides) + 1, guide.Length(), guide.Point(guide.ShareAtLength(guide.Length() / 2))});
  }
  return guides;
}

}  // namespace occ_spatch
