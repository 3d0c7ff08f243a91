#include <algorithm>

#include "occ_spatch/exact/recognize.hpp"
#include "occ_spatch/fill/surfaces/exact_trial.hpp"
#include "occ_spatch/fill/surfaces/kinds.hpp"

namespace occ_spatch {
namespace {

std::optional<Filling> FirstSound(const Problem& problem, const Judge& judge) {
  ExactTrial trial(problem, judge);
  std::optional<Filling> filling;
  const auto take = [&](const Primitive& primitive) {
    if (filling && primitive.kind != PrimitiveKind::Torus) return false;
    std::optional<Filling> found = trial.Try(primitive);
    if (!found) return false;
    filling = std::move(found);
    // The two ends of an elbow lie on a sphere too, which is offered before the torus.
    return primitive.kind != PrimitiveKind::Sphere || problem.loops.size() == 1;
  };
  Recognize(TracesOf(problem), {problem.limits.gap, problem.limits.kink}, take);
  return filling;
}

bool IsAutomatic(const Problem& problem) {
  return std::all_of(problem.goals.begin(), problem.goals.end(),
                     [](const std::vector<Goal>& goals) {
                       return std::all_of(goals.begin(), goals.end(),
                                          [](const Goal& goal) { return goal.automatic; });
                     });
}

/// Between two circles on one axis there is always a cone, and a torus that is tangent at one of
/// them. So it takes a surface that is tangent at both to tell a fillet from a chamfer. A cylinder
/// is no chamfer, and far more common than a half-round.
std::optional<Filling> BestRing(const Problem& problem, const Judge& judge) {
  std::optional<Filling> straight = FirstSound(problem, judge);
  if (!IsAutomatic(problem) || (straight && straight->candidate.kind != FillSurface::Cone))
    return straight;
  const Problem tangent = WithAutomaticSides(problem, Continuity::G1);
  std::optional<Filling> round = FirstSound(tangent, judge);
  if (!round) return straight;
  if (straight && round->candidate.kind != FillSurface::Cone)
    round->candidate.guess =
        "a chamfer fits as well as this fillet; --continuity g0 gives the chamfer";
  return round;
}

}  // namespace

std::optional<Filling> ProposePrimitive(const Problem& problem, Judge& judge, Plans& /*plans*/) {
  return problem.loops.size() > 1 ? BestRing(problem, judge) : FirstSound(problem, judge);
}

}  // namespace occ_spatch
