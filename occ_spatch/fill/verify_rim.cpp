#include "occ_spatch/fill/verify_rim.hpp"

#include <algorithm>
#include <cmath>

#include <BRep_Tool.hxx>
#include <Geom2d_BSplineCurve.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/fill/describe_samples.hpp"
#include "occ_spatch/fill/refusal.hpp"

namespace occ_spatch {
namespace {

class RimGauge {
 public:
  RimGauge(const Outline& outline, const FillOptions& options, Filling& filling)
      : outline_(outline),
        options_(options),
        filling_(filling),
        curvature_(NeighbourCurvature(outline)) {}

  RimMiss Run() {
    filling_.sides.clear();
    double length = 0;
    for (int l = 0; l < Size(outline_.loops); ++l) {
      const Loop& loop = outline_.loops[l];
      std::vector<HoleSide>& sides = filling_.sides.emplace_back(loop.hole.rim);
      for (EdgeTrim& trim : filling_.trims[l]) MeasureTrim(l, trim, sides[loop.SideOf(trim.edge)]);
      for (int s = 0; s < Size(sides); ++s) {
        const Goal& goal = loop.sides[s].goal;
        const bool supported = !loop.edges[loop.sides[s].first].Face().IsNull();
        const bool tangent =
            goal.automatic && supported && sides[s].kink <= kMeasuredShare * options_.angle;
        sides[s].continuity = tangent ? Continuity::G1 : goal.continuity;
      }
      length += loop.length;
    }
    if (lying_back_ > 0.4 * length)
      throw Refusal(HoleCause::Collides, "its filling would lie on top of its neighbours");
    return miss_;
  }

 private:
  /// Several for each pole of the pcurve, and for each span of the surface that it passes.
  int Steps(const Loop& loop, const EdgeTrim& trim) const {
    const auto spline = Handle(Geom2d_BSplineCurve)::DownCast(trim.rim.pcurve);
    const BoundaryEdge& edge = loop.edges[trim.edge];
    const double share = edge.Length() / loop.hole.rim[loop.SideOf(trim.edge)].length;
    const int own = loop.first_samples[trim.edge + 1] - loop.first_samples[trim.edge];
    return std::max({3 * own, 4 * (spline ? spline->NbPoles() : 0), 4 * std::min(edge.Spans(), 200),
                     static_cast<int>(8 * filling_.degree * share), 3 * trim.samples});
  }

  void MeasureTrim(int l, EdgeTrim& trim, HoleSide& side) {
    const Loop& loop = outline_.loops[l];
    const BoundaryEdge& edge = loop.edges[trim.edge];
    const Continuity goal = loop.sides[loop.SideOf(trim.edge)].goal.continuity;
    const Geom_Surface& surface = *filling_.surfaces.faces[trim.face];
    const int steps = Steps(loop, trim);
    const double slack = BRep_Tool::MaxTolerance(edge.Edge(), TopAbs_VERTEX);
    double error = 0;
    for (int k = 0; k <= steps; ++k) {
      const double way = (1 - std::cos(kPi * k / steps)) / 2;
      const double share = k == steps ? trim.to : trim.from + (trim.to - trim.from) * way;
      // Second derivatives are dear, so only G2 gets them at every point.
      const int order = goal == Continuity::G2 || (goal == Continuity::G1 && k % 3 == 0) ? 2 : 1;
      const BoundaryPoint at = edge.At(share, order);
      const gp_XY uv = trim.rim.pcurve->Value(edge.Parameter(share)).XY();
      const Jet jet = JetAt(surface, uv, order);
      const gp_XYZ normal = at.neighbour.Normal();
      // An offset along the rim only pairs the points differently, as at a sloppy vertex.
      const gp_XYZ offset = jet.point - at.neighbour.point;
      const double gap = std::max(at.tangent.CrossMagnitude(offset), offset.Modulus() - slack);
      double kink = Kink(jet.Normal(), normal);
      double jump = 0;
      if (order == 2 && normal.SquareModulus() > 0 && jet.Normal().SquareModulus() > 0) {
        jump =
            100 * std::abs(jet.Curvature(normal ^ at.tangent) - at.CrossCurvature()) / curvature_;
      }
      // Where the faces overlap by the gap, a tight bend turns the normal within that distance.
      if (goal != Continuity::G0 && kink > 0.3 * options_.angle)
        kink = std::max(kink, Kink(NormalNearest(surface, uv, jet, at.neighbour.point), normal));
      side.gap = std::max(side.gap, gap);
      side.kink = std::max(side.kink, kink);
      side.curvature_jump = std::max(side.curvature_jump, jump);
      miss_.Add({gap / options_.tolerance, goal == Continuity::G0 ? 0 : kink / options_.angle,
                 goal == Continuity::G2 ? jump / options_.curvature : 0},
                at.point, l, trim.edge, kMeasuredShare);
      if (kink > 179) lying_back_ += (trim.to - trim.from) * edge.Length() / (steps + 1);
      error = std::max(error, (jet.point - at.point).Modulus());
    }
    trim.rim.error = 1.1 * error + filling_.surfaces.error;
  }

  /// The normal at the point of the surface that is nearest to `point`, from a start close to it.
  static gp_XYZ NormalNearest(const Geom_Surface& surface, gp_XY uv, const Jet& start,
                              const gp_XYZ& point) {
    uv += start.Step(point - start.point);
    std::array<double, 4> b{};
    surface.Bounds(b[0], b[1], b[2], b[3]);
    const bool inside = uv.X() >= b[0] && uv.X() <= b[1] && uv.Y() >= b[2] && uv.Y() <= b[3];
    return inside ? JetAt(surface, uv).Normal() : gp_XYZ();
  }

  const Outline& outline_;
  const FillOptions& options_;
  Filling& filling_;
  double curvature_;
  RimMiss miss_;
  double lying_back_ = 0;
};

}  // namespace

void RimMiss::Add(const Excess& at, const gp_XYZ& point, int loop, int edge, double limit) {
  const Excess known = std::isfinite(at.gap + at.kink + at.jump) ? at : Excess{HUGE_VAL, 0, 0};
  if (known.Worst() > excess.Worst()) place = point;
  if (known.Worst() > limit) edges.emplace(loop, edge);
  excess = {std::max(excess.gap, known.gap), std::max(excess.kink, known.kink),
            std::max(excess.jump, known.jump)};
}

RimMiss MeasureRim(const Outline& outline, const FillOptions& options, Filling& filling) {
  return RimGauge(outline, options, filling).Run();
}

}  // namespace occ_spatch
