#include "occ_spatch/fill/solve.hpp"

#include <algorithm>
#include <array>
#include <memory>

#include "occ_spatch/base/occt_version.hpp"
#include "occ_spatch/fill/guesses.hpp"
#include "occ_spatch/fill/holes/feasibility.hpp"
#include "occ_spatch/fill/relax.hpp"
#include "occ_spatch/fill/score.hpp"

namespace occ_spatch {
namespace {

/// A candidate on which OCCT throws is a candidate that failed.
std::optional<Filling> Ask(Proposer kind, const Problem& problem, Judge& judge, Plans& plans) {
  try {
    return kind(problem, judge, plans);
  } catch (const Standard_Failure& failure) {
    judge.Note(Refusal(HoleCause::Internal, "OpenCASCADE failed with " + Describe(failure)));
    return std::nullopt;
  }
}

/// The corners mislead an automatic side that is tangent at its ends and nowhere else, as at the
/// mitre of two tubes. A neighbour that goes on across the hole knows better.
std::optional<Filling> ProposeNeighbourWithCreases(const Problem& problem, Judge& judge,
                                                   Plans& plans) {
  if (!CanYield(problem)) return std::nullopt;
  const Problem free = WithAutomaticSides(problem, Continuity::G0);
  Judge own = judge.Aside(free);
  return ProposeNeighbour(free, own, plans);
}

/// On a creased rim that strays from its own faces, a fitted face would only follow that error.
std::optional<Filling> ProposeWithinStray(const Problem& problem, Judge& judge, Plans& plans) {
  const auto tangent = [](const Goal& goal) { return goal.IsTangent(); };
  if (problem.stray <= problem.limits.gap ||
      std::any_of(problem.goals.front().begin(), problem.goals.front().end(), tangent))
    return std::nullopt;
  const auto lenient = std::make_shared<Problem>(problem);
  lenient->limits.gap = problem.stray;
  for (const Proposer kind : {ProposePlane, ProposeSeveral, ProposeFlatRuns}) {
    Judge own = judge.Aside(*lenient);
    std::optional<Filling> filling = Ask(kind, *lenient, own, plans);
    if (!filling) continue;
    if (!filling->problem) filling->problem = lenient;
    return filling;
  }
  return std::nullopt;
}

// Each list is in the order of preference.
constexpr std::array kExactKinds{ProposeNeighbour, ProposePrimitive, ProposeSwept};
constexpr std::array kFittedKinds{ProposeSPatch, ProposeBSpline};

/// To ask for a form is to ask for an S-patch, wherever there can be one.
bool WantsSPatch(const Problem& problem) {
  return problem.conversion.form != Form::Auto && SuitsSPatch(problem);
}

std::vector<Proposer> KindsFor(const Problem& problem, bool first_round) {
  if (WantsSPatch(problem)) return {ProposeSPatch, ProposePlane, ProposeBSpline};
  if (problem.wall) return {ProposeLoft};
  std::vector<Proposer> kinds{ProposePlane};
  const bool exact = !problem.fitted_only && !IsBulged(problem);
  if (exact) kinds.insert(kinds.end(), kExactKinds.begin(), kExactKinds.end());
  // These take automatic sides as they come, so lower goals would not help them. Nor do they serve
  // a face that is being designed.
  if (exact && first_round && !IsLofted(problem) && !IsShaped(problem))
    kinds.insert(kinds.end(), {ProposeNeighbourWithCreases, ProposeSeveral, ProposeWithinStray,
                               ProposeFlatRuns});
  if (IsLofted(problem)) kinds.push_back(ProposeLoft);
  kinds.insert(kinds.end(), kFittedKinds.begin(), kFittedKinds.end());
  return kinds;
}

std::optional<Filling> Best(const Problem& problem, Judge& judge, Plans& plans, bool first_round) {
  const bool forced = WantsSPatch(problem);
  std::optional<Filling> best;
  for (const Proposer kind : KindsFor(problem, first_round)) {
    std::optional<Filling> filling = Ask(kind, problem, judge, plans);
    if (filling && (!best || IsBetter(*filling, *best))) best = std::move(filling);
    if (best && (forced || kind == ProposeLoft || IsGoodEnough(*best, problem))) break;
    // On a flat rim, what rules out the plane rules out every surface.
    if (!forced && kind == ProposePlane && judge.Flaw() &&
        judge.Flaw()->Cause() != HoleCause::Internal)
      break;
  }
  return best;
}

/// The sum of the kinks along the rim, by length.
double Creasing(const Filling& filling) {
  double sum = 0;
  for (const std::vector<HoleSide>& sides : filling.measures.sides) {
    for (const HoleSide& side : sides) sum += side.kink * side.length;
  }
  return sum;
}

struct Compromise {
  Goals goals;
  Filling filling;
};

/// Asks for less and less, from these goals on, until a surface meets them.
Compromise Negotiate(Problem problem, Goals goals, Plans& plans, Obstacles& obstacles,
                     const Message_ProgressRange& range) {
  for (int round = 0;; ++round) {
    const bool lowered = round > 0 || problem.hurried;
    problem.goals = goals;
    problem.hurried = lowered && CanYield(problem);
    Judge judge(problem, obstacles, range);
    if (std::optional<Filling> filling = Best(problem, judge, plans, round == 0))
      return {std::move(goals), std::move(*filling)};
    const bool missed = judge.Nearest() && judge.Summary().Cause() != HoleCause::Collides;
    std::optional<Goals> lower = Relaxed(problem, missed ? &*judge.Nearest() : nullptr, round);
    if (!lower) throw judge.Summary();
    goals = std::move(*lower);
  }
}

}  // namespace

std::optional<Filling> SolveExactly(const Problem& wall, Plans& plans, Obstacles& obstacles,
                                    const Message_ProgressRange& range) {
  if (wall.fitted_only || IsBulged(wall)) return std::nullopt;
  const Problem free = WithAutomaticSides(wall, Continuity::G0);
  Judge judge(free, obstacles, range);
  std::optional<Filling> one;
  for (const Proposer kind : kExactKinds) {
    if (!one && wall.Rims() == 2 && wall.wall) one = Ask(kind, free, judge, plans);
  }
  if (one && !IsUnsettledRing(wall, *one)) return one;
  std::optional<Filling> several = Ask(ProposeSeveral, wall, judge, plans);
  if (!one || (several && Creasing(*several) < Creasing(*one))) return several;
  MarkUnsettledRing(*one);
  return one;
}

Filling Solve(const Problem& problem, Plans& plans, Obstacles& obstacles,
              const Message_ProgressRange& range) {
  CheckFeasible(problem);
  Compromise first = Negotiate(problem, problem.goals, plans, obstacles, range);
  const std::optional<Goals> creased =
      WithSteepSidesCreased(problem.goals, first.goals, first.filling.measures);
  if (!creased) return std::move(first.filling);
  try {
    Problem other = problem;
    other.hurried = true;
    Filling second = Negotiate(other, *creased, plans, obstacles, range).filling;
    if (IsBetter(second, first.filling)) return second;
  } catch (const Refusal&) {  // NOLINT(bugprone-empty-catch): the first one stands.
  }
  return std::move(first.filling);
}

}  // namespace occ_spatch
