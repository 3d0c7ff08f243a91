#include "occ_spatch/fill/surfaces/exact_trial.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <Standard_Failure.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/fill/candidate/exact_trimming.hpp"

namespace occ_spatch {
namespace {

constexpr std::array<FillSurface, 5> kSurfaceOfKind{FillSurface::Plane, FillSurface::Cylinder,
                                                    FillSurface::Cone, FillSurface::Sphere,
                                                    FillSurface::Torus};
// So many axes are tried for a sphere. In degrees: nearer to a pole, a pcurve bends too sharply.
constexpr int kSphereAxes = 12;
constexpr double kPoleClearance = 8;

/// The cosine of the least angle between a rim and either pole of a sphere.
double NearnessOfPoles(const Problem& problem, const Primitive& sphere, const gp_XYZ& axis) {
  double nearest = 0;
  for (const Loop& loop : problem.loops) {
    for (const LoopSample& sample : loop.samples)
      nearest =
          std::max(nearest, std::abs(axis * (sample.at.point - sphere.origin)) / sphere.radius);
  }
  return nearest;
}

/// One axis beside the outer loop, and one through it. Rings are best seen along the second.
std::vector<gp_XYZ> AxesOfSphere(const Problem& problem, const Primitive& sphere) {
  const gp_XYZ through = Normalized(problem.Outer().area);
  const gp_XYZ x = SquareTo(problem.Outer().At(0).tangent, through);
  std::optional<gp_XYZ> beside;
  double least = std::cos(Radians(kPoleClearance));
  for (int k = 0; k < kSphereAxes; ++k) {
    const double angle = kPi * k / kSphereAxes;
    const gp_XYZ axis = std::cos(angle) * x + std::sin(angle) * (through ^ x);
    const double nearness = NearnessOfPoles(problem, sphere, axis);
    if (nearness < least) beside = axis;
    least = std::min(least, nearness);
  }
  if (!beside) return {through};
  if (problem.wall) return {through, *beside};
  return {*beside, through};
}

}  // namespace

Trace TraceOf(const Problem& problem, int loop, int edge) {
  const Loop& source = problem.loops[loop];
  const bool tangent = problem.GoalAt(loop, edge).IsTangent();
  Trace trace;
  for (int k = source.first_samples[edge]; k < source.first_samples[edge + 1]; ++k) {
    const BoundaryPoint& at = source.At(k);
    trace.push_back(
        {Target(at, problem.limits.gap), at.tangent, tangent ? at.neighbour.Normal() : gp_XYZ()});
  }
  return trace;
}

std::vector<Trace> TracesOf(const Problem& problem) {
  std::vector<Trace> traces;
  for (int l = 0; l < Size(problem.loops); ++l) {
    for (int e = 0; e < Size(problem.loops[l].edges); ++e) traces.push_back(TraceOf(problem, l, e));
  }
  return traces;
}

bool ExactTrial::FacesTheRightWay(const RimMap& map, TopAbs_Orientation orientation,
                                  std::optional<int> tangent) const {
  for (int l = 0; l < Size(problem_.loops); ++l) {
    const Loop& loop = problem_.loops[l];
    for (int e = 0; e < Size(loop.edges); ++e) {
      if (!problem_.GoalAt(l, e).IsTangent() && (l > 0 || e != tangent)) continue;
      const int k = loop.first_samples[e] + 1;
      Jet jet = JetAt(*map.Surface(), map.Samples(l)[k]);
      jet.reversed = orientation == TopAbs_REVERSED;
      if (Kink(jet.Normal(), loop.At(k).neighbour.Normal()) > problem_.limits.kink) return false;
    }
  }
  return true;
}

std::optional<Filling> ExactTrial::Try(const Handle(Geom_Surface) & surface, FillSurface kind,
                                       const std::optional<KnownPlace>& known,
                                       std::optional<int> tangent) {
  try {
    const std::optional<RimMap> map = RimMap::Of(problem_, surface, known);
    if (!map) return std::nullopt;
    for (const TopAbs_Orientation orientation : FacesWithin(*map)) {
      if (!FacesTheRightWay(*map, orientation, tangent)) continue;
      std::optional<Candidate> candidate = TrimExact(problem_, *map, orientation);
      if (!candidate) continue;
      candidate->kind = kind;
      candidate->report = ReportOn(candidate->faces);
      candidate->degree = std::max({2, candidate->report.degree[0], candidate->report.degree[1]});
      if (Verdict verdict = judge_.Submit(std::move(*candidate)); verdict.accepted)
        return std::move(verdict.accepted);
    }
  } catch (const Standard_Failure&) {  // NOLINT(bugprone-empty-catch): then it is not this surface.
  }
  return std::nullopt;
}

std::optional<Filling> ExactTrial::Try(const Primitive& primitive, std::optional<int> tangent) {
  Primitive turned = primitive;
  for (const gp_XYZ& axis : primitive.kind == PrimitiveKind::Sphere
                                ? AxesOfSphere(problem_, primitive)
                                : std::vector{primitive.axis}) {
    turned.axis = axis;
    if (auto filling = Try(turned.Surface(), kSurfaceOfKind.at(static_cast<int>(primitive.kind)),
                           std::nullopt, tangent))
      return filling;
  }
  return std::nullopt;
}

}  // namespace occ_spatch
