#include "occ_spatch/fill/check/rim.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include <BRep_Tool.hxx>
#include <Geom2d_BSplineCurve.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/fill/holes/fades.hpp"
#include "occ_spatch/fill/holes/refusal.hpp"

namespace occ_spatch {
namespace {

// In degrees. With a larger kink a face lies back on its neighbour,
constexpr double kLyingBack = 179;
// and along more than this share of its rim it is no filling. A cusp may do so for a short way.
constexpr double kMostLyingBack = 0.4;
// Above this share of its limit, a kink is measured from both faces.
constexpr double kDoubtfulKink = 0.3;
// The steps along an edge: for each sample of the loop or of the fit, for each pole of the pcurve
// or span of the curve, and for each degree of the surface along a side.
constexpr int kStepsForSample = 3;
constexpr int kStepsForPole = 4;
constexpr int kStepsForDegree = 8;
constexpr int kMostSpans = 200;
// The steps miss the very peak of a deviation, which a tolerance must cover. Of the quick ripple
// of a pcurve they may see only half.
constexpr double kPeakMargin = 1.1;

class RimGauge {
 public:
  RimGauge(const Problem& problem, const Candidate& candidate, Measures& measures)
      : problem_(problem),
        limits_(problem.limits),
        candidate_(candidate),
        measures_(measures),
        curvature_(NeighbourCurvature(problem)) {}

  RimMiss Run() {
    for (int l = 0; l < Size(problem_.loops); ++l) measures_.sides.push_back(SidesOf(problem_, l));
    for (const RimPiece& piece : candidate_.rim) Measure(piece);
    double length = 0;
    for (int l = 0; l < Size(problem_.loops); ++l) {
      const Loop& loop = problem_.loops[l];
      for (int s = 0; s < Size(loop.sides); ++s) {
        HoleSide& side = measures_.sides[l][s];
        const bool supported = !loop.edges[loop.sides[s].first].Face().IsNull();
        if (problem_.goals[l][s].automatic && supported &&
            side.kink <= kMeasuredShare * limits_.kink)
          side.continuity = Continuity::G1;
        side.fade = fades_[{l, s}][0] + fades_[{l, s}][1];
        if (side.continuity != Continuity::G0) measures_.tangent_length += side.length - side.fade;
      }
      length += loop.length;
    }
    if (lying_back_ > kMostLyingBack * length)
      throw Refusal(HoleCause::Collides, "its filling would lie on top of its neighbours");
    return miss_;
  }

 private:
  int Steps(const RimPiece& piece) const {
    const auto spline = Handle(Geom2d_BSplineCurve)::DownCast(piece.pcurve);
    const Loop& loop = problem_.loops[piece.loop];
    const BoundaryEdge& edge = loop.edges[piece.index];
    const double share = edge.Length() / loop.sides[loop.SideOf(piece.index)].length;
    const int own = loop.first_samples[piece.index + 1] - loop.first_samples[piece.index];
    const int poles = std::max(spline ? spline->NbPoles() : 0, std::min(edge.Spans(), kMostSpans));
    return std::max({kStepsForSample * std::max(own, piece.samples), kStepsForPole * poles,
                     static_cast<int>(kStepsForDegree * candidate_.degree * share)});
  }

  void NoteFade(const RimPiece& piece, int end, double length) {
    const double most = problem_.GoalAt(piece.loop, piece.index).fades[end].length;
    double& fade = fades_[{piece.loop, problem_.loops[piece.loop].SideOf(piece.index)}][end];
    fade = std::max(fade, std::min(length, most));
  }

  void Measure(const RimPiece& piece) {
    const BoundaryEdge& edge = piece.Source(problem_);
    HoleSide& side = measures_.sides[piece.loop][problem_.loops[piece.loop].SideOf(piece.index)];
    const Continuity goal = problem_.GoalAt(piece.loop, piece.index).continuity;
    const FaceSurface surface(candidate_.faces[piece.face]);
    const int steps = Steps(piece);
    const double slack = BRep_Tool::MaxTolerance(edge.Edge(), TopAbs_VERTEX);
    double deviation = 0;
    for (int k = 0; k <= steps; ++k) {
      const double way = (1 - std::cos(kPi * k / steps)) / 2;
      const double share = k == steps ? piece.to : piece.from + (piece.to - piece.from) * way;
      // Second derivatives are dear, so only G2 gets them at every point.
      const bool curved =
          goal == Continuity::G2 || (goal == Continuity::G1 && k % kStepsForSample == 0);
      const BoundaryPoint at = edge.At(share, curved ? 2 : 1);
      const gp_XY uv = piece.pcurve->Value(edge.Parameter(share)).XY();
      const Jet jet = surface.At(uv, curved ? 2 : 1);
      const gp_XYZ normal = at.neighbour.Normal();
      // An offset along the rim only pairs the points differently, as at a sloppy vertex.
      const gp_XYZ offset = jet.point - at.neighbour.point;
      const double gap = std::max(at.tangent.CrossMagnitude(offset), offset.Modulus() - slack);
      double kink = Kink(jet.Normal(), normal);
      double jump = 0;
      if (curved && normal.SquareModulus() > 0 && jet.Normal().SquareModulus() > 0) {
        jump =
            100 * std::abs(jet.Curvature(normal ^ at.tangent) - at.CrossCurvature()) / curvature_;
      }
      // Where the faces overlap by the gap, a tight bend turns the normal within that distance.
      if (const gp_XY foot = uv - jet.Step(offset);
          goal != Continuity::G0 && kink > kDoubtfulKink * limits_.kink && surface.Holds(foot))
        kink = std::max(kink, Kink(surface.At(foot).Normal(), normal));
      side.gap = std::max(side.gap, gap);
      side.kink = std::max(side.kink, kink);
      side.curvature_jump = std::max(side.curvature_jump, jump);
      const std::optional<Opening> opening = OpeningAt(problem_, piece.loop, piece.index, share);
      if (opening && kink > kMeasuredShare * limits_.kink) {
        // It is tangent again by the next step, of which this is the longest.
        const double step = kPi / 2 * (piece.to - piece.from) * edge.Length() / steps;
        NoteFade(piece, opening->end, opening->distance + step);
      }
      miss_.Add({gap / limits_.gap, goal == Continuity::G0 || opening ? 0 : kink / limits_.kink,
                 goal == Continuity::G2 ? jump / limits_.jump : 0},
                at.point, piece.loop, piece.index, kMeasuredShare);
      if (kink > kLyingBack) lying_back_ += (piece.to - piece.from) * edge.Length() / (steps + 1);
      deviation = std::max(deviation, (jet.point - at.point).Modulus());
    }
    const double ripple = std::min(deviation, kPcurveShare * limits_.gap);
    measures_.deviations.push_back(kPeakMargin * deviation + ripple + candidate_.rounding);
  }

  const Problem& problem_;
  const Limits& limits_;
  const Candidate& candidate_;
  Measures& measures_;
  double curvature_;
  RimMiss miss_;
  double lying_back_ = 0;
  std::map<std::pair<int, int>, std::array<double, 2>> fades_;  // At the ends of a loop's side.
};

}  // namespace

void RimMiss::Add(const Excess& at, const gp_XYZ& point, int loop, int edge, double limit) {
  const Excess known = std::isfinite(at.gap + at.kink + at.jump) ? at : Excess{HUGE_VAL, 0, 0};
  if (known.Worst() > excess.Worst()) place = point;
  if (known.Worst() > limit) edges.emplace(loop, edge);
  excess = {std::max(excess.gap, known.gap), std::max(excess.kink, known.kink),
            std::max(excess.jump, known.jump)};
}

RimMiss MeasureRim(const Problem& problem, const Candidate& candidate, Measures& measures) {
  return RimGauge(problem, candidate, measures).Run();
}

}  // namespace occ_spatch
