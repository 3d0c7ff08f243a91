#include "occ_spatch/fill/guesses.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/fill/holes/mouth.hpp"
#include "occ_spatch/fill/surfaces/runs.hpp"

namespace occ_spatch {
namespace {

// A fitted face is held by the tangent planes of its neighbours. With less than this share of its
// rim tangent, faces that are far apart in the middle fit as well.
constexpr double kLeastHeld = 0.5;
// A round tip stands as high as its hole is wide on average. One that is this much higher has
// ballooned.
constexpr double kTallestTip = 1.5;

/// How far a face stands out of a flat rim, in mean widths of the hole; 0 if the rim is not flat.
double Tallness(const Problem& problem, const Filling& filling) {
  const Loop& loop = problem.Outer();
  const std::optional<gp_Pln> plane = PlaneOf(loop, problem.limits.gap);
  if (!plane) return 0;
  double height = 0;
  for (const FaceSampler::Line& line : filling.measures.samplers.front().Hatching()) {
    for (const FaceSampler::Point& point : line.points)
      height = std::max(height, plane->Distance(gp_Pnt(point.jet.point)));
  }
  return height * loop.length / (2 * loop.area.Modulus());
}

/// Whether a side that was to fade into a crease has become one altogether.
bool GaveUpAFade(const Problem& problem, const Filling& filling) {
  const std::vector<Goal>& goals = problem.goals.front();
  for (int s = 0; s < Size(goals); ++s) {
    if (goals[s].Fades() && filling.measures.sides.front()[s].continuity == Continuity::G0)
      return true;
  }
  return false;
}

}  // namespace

std::string GuessOf(const Task& task) {
  const Problem& problem = task.problem;
  const Filling& filling = *task.filling;
  if (!filling.candidate.guess.empty()) return filling.candidate.guess;
  if (GaveUpAFade(problem, filling))
    return "no face was found that is smooth there, so a side is left a crease; a larger --angle "
           "or --tolerance may give one";
  // A face on curves, through guides or between named loops was designed, and not lost.
  if (IsExact(filling.candidate) || problem.Outer().piece < 0 || problem.wall || IsGuided(problem))
    return "";
  if (Tallness(problem, filling) > kTallestTip * std::max(1.0, problem.bulge))
    return "its face stands far higher than its hole is wide; --through gives a lower one";
  double length = 0;
  for (const Loop& loop : problem.loops) length += loop.length;
  if (filling.measures.tangent_length >= kLeastHeld * length) return "";
  return "its face is only a plausible cover, since its rim is not flat and is mostly a crease; "
         "--through gives another";
}

void MarkPartlyExact(Task& task) {
  const Problem& problem = task.problem;
  Candidate& candidate = task.filling->candidate;
  // Who asks for a tangent face wants one face.
  const auto asked = [](const Goal& goal) { return goal.IsTangent() && !goal.automatic; };
  const std::vector<Goal>& goals = problem.goals.front();
  if (IsShaped(problem) || std::any_of(goals.begin(), goals.end(), asked)) return;
  if (IsExact(candidate) || problem.fitted_only || problem.wall || problem.Outer().piece < 0 ||
      !problem.through.empty() || !GuessOf(task).empty() || !HasExactRun(problem))
    return;
  candidate.guess =
      "a part of its rim lies on an exact surface, so several faces may be missing; --through "
      "steers this one";
}

bool IsUnsettledRing(const Problem& wall, const Filling& filling) {
  const FillSurface kind = filling.candidate.kind;
  if (kind != FillSurface::Cone && kind != FillSurface::Sphere && kind != FillSurface::Torus)
    return false;
  const gp_XYZ axis = Normalized(wall.Outer().area);
  bool flat_neighbours = true;
  int tangent_rims = 0;
  for (const int l : {0, 1}) {
    const Loop& loop = wall.loops[l];
    if (!wall.goals[l][0].automatic || loop.piece < 0 ||
        DistanceFrom(gp_Pln(loop.centre, axis), loop) > wall.limits.gap)
      return false;
    tangent_rims += filling.measures.sides[l][0].kink <= wall.limits.kink ? 1 : 0;
    flat_neighbours = flat_neighbours && loop.At(0).neighbour.Normal().CrossMagnitude(axis) <=
                                             Radians(wall.limits.kink);
  }
  // There is always a torus that is tangent at one.
  return kind == FillSurface::Cone ? tangent_rims == 0 && !flat_neighbours : tangent_rims < 2;
}

void MarkUnsettledRing(Filling& filling) {
  filling.candidate.guess =
      "other rings fit its two rims as well, and so do several faces; --surface fitted gives a "
      "fair one";
}

void MarkFacingLoops(const std::vector<Loop>& loops, std::vector<Hole>& holes) {
  std::vector<std::pair<Hole*, Mouth>> caps;
  for (const Loop& loop : loops) {
    Hole& hole = holes[loop.role.number - 1];
    if (hole.filled && hole.island_of == 0 && hole.joined_to == 0 && loop.piece >= 0)
      caps.emplace_back(&hole, loop);
  }
  for (auto a = caps.begin(); a != caps.end(); ++a) {
    if (a->first->facing > 0) continue;
    Hole* nearest = nullptr;
    double least = HUGE_VAL;
    for (auto b = a + 1; b != caps.end(); ++b) {
      const double distance = (b->second.centre - a->second.centre).SquareModulus();
      if (distance >= least || b->first->facing > 0 || !FaceEachOther(a->second, b->second))
        continue;
      nearest = b->first;
      least = distance;
    }
    if (nearest == nullptr) continue;
    a->first->facing = nearest->number;
    nearest->facing = a->first->number;
    a->first->guess = nearest->guess = Text(
        "the two loops face each other, so a wall between them, like a bore's, may be what is "
        "missing; --join ",
        a->first->number, ',', nearest->number, " gives it");
  }
}

}  // namespace occ_spatch
