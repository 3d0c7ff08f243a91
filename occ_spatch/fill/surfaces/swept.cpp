#include <algorithm>
#include <cmath>

#include <Geom_BSplineCurve.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_TrimmedCurve.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/fill/holes/posture.hpp"
#include "occ_spatch/fill/surfaces/exact_trial.hpp"
#include "occ_spatch/fill/surfaces/kinds.hpp"

namespace occ_spatch {
namespace {

// One curve must span the whole face, so a rim of more edges than this is hardly ever swept.
constexpr int kMostSweptEdges = 16;

/// An edge's whole curve. A closed one becomes periodic, so that a rim can wind round it.
Handle(Geom_Curve) ProfileOf(const BoundaryEdge& edge) {
  Handle(Geom_Curve) curve = edge.Curve();
  if (const auto trimmed = Handle(Geom_TrimmedCurve)::DownCast(curve))
    curve = trimmed->BasisCurve();
  if (curve->IsPeriodic() || !curve->IsClosed()) return curve;
  const auto spline = Handle(Geom_BSplineCurve)::DownCast(curve->Copy());
  if (!spline) return curve;
  spline->SetPeriodic();
  return Handle(Geom_Curve)(spline.get());
}

/// Whether a curve can be the meridian of a revolution: it lies in one plane with the axis.
bool IsMeridian(const Trace& trace, const gp_Ax1& axis, double tolerance) {
  const gp_XYZ& origin = axis.Location().XYZ();
  const gp_XYZ normal =
      Normalized(axis.Direction().XYZ() ^ (trace[trace.size() / 2].point - origin));
  return normal.SquareModulus() > 0 &&
         std::all_of(trace.begin(), trace.end(), [&](const TracePoint& at) {
           return std::abs(normal * (at.point - origin)) <= tolerance;
         });
}

/// Whether a motion along this field of velocities stays in the known tangent planes.
template <class Field>
bool IsTangentTo(const std::vector<Trace>& traces, const Field& velocity, double degrees) {
  return std::all_of(traces.begin(), traces.end(), [&](const Trace& trace) {
    const TracePoint& at = trace[trace.size() / 2];
    return std::abs(at.normal * Normalized(velocity(at.point))) <= Radians(degrees);
  });
}

}  // namespace

std::optional<Filling> ProposeSwept(const Problem& problem, Judge& judge, Plans& /*plans*/) {
  const Loop& loop = problem.Outer();
  const Limits& limits = problem.limits;
  if (Size(loop.edges) > kMostSweptEdges) return std::nullopt;
  const std::vector<Trace> traces = TracesOf(problem);
  std::vector<gp_Dir> directions;
  std::vector<gp_Ax1> axes;
  std::vector<int> profiles;
  if (const auto plane = PlaneOf(loop, limits.gap); plane && problem.wall)
    directions.push_back(plane->Axis().Direction());
  for (int e = 0; e < Size(loop.edges); ++e) {
    if (const auto line = LineOf(traces[e], limits.gap)) {
      directions.push_back(line->Direction());
      continue;
    }
    profiles.push_back(e);
    if (const auto circle = CircleOf(traces[e], limits.gap)) axes.push_back(circle->Axis());
  }
  ExactTrial trial(problem, judge);
  for (const gp_Dir& direction : directions) {
    if (!IsTangentTo(
            traces, [&](const gp_XYZ&) { return direction.XYZ(); }, limits.kink))
      continue;
    for (const int e : profiles) {
      const KnownPlace end{loop.first_samples[e + 1] - 1, {loop.edges[e].Parameter(1), 0}};
      if (auto filling =
              trial.Try(new Geom_SurfaceOfLinearExtrusion(ProfileOf(loop.edges[e]), direction),
                        FillSurface::Extrusion, end))
        return filling;
    }
  }
  for (const gp_Ax1& axis : axes) {
    const auto turning = [&](const gp_XYZ& p) {
      return axis.Direction().XYZ() ^ (p - axis.Location().XYZ());
    };
    if (!IsTangentTo(traces, turning, limits.kink)) continue;
    for (const int e : profiles) {
      if (!IsMeridian(traces[e], axis, limits.gap)) continue;
      const KnownPlace start{
          loop.first_samples[e] + 1,
          {0, loop.edges[e].Parameter(loop.samples[loop.first_samples[e] + 1].share)}};
      if (auto filling = trial.Try(new Geom_SurfaceOfRevolution(ProfileOf(loop.edges[e]), axis),
                                   FillSurface::Revolution, start))
        return filling;
    }
  }
  return std::nullopt;
}

}  // namespace occ_spatch
