#include "occ_spatch/fill/lost_face.hpp"

#include <algorithm>
#include <cmath>

#include <Geom_Plane.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/exact/traces.hpp"
#include "occ_spatch/fill/candidate/trimming.hpp"
#include "occ_spatch/fill/holes/posture.hpp"

namespace occ_spatch {
namespace {

// On a plane, any line of the hatching is a good start for a projection.
constexpr int kFlatDensity = 4;

}  // namespace

std::optional<LostFace> LostFace::Of(const Task& task) {
  const Problem& problem = task.problem;
  if (problem.Outer().piece < 0 || problem.fitted_only) return std::nullopt;
  if (task.filling && IsExact(task.filling->candidate)) {
    const std::vector<FaceSampler>& faces = task.filling->measures.samplers;
    if (faces.size() > 1) return std::nullopt;
    return LostFace(faces.front(), problem, task.filling->candidate.kind == FillSurface::Plane);
  }
  const std::optional<gp_Pln> plane = PlaneOf(problem.Outer(), problem.limits.gap);
  if (!plane || problem.wall || !task.refusal) return std::nullopt;
  try {
    const TopoDS_Face face = TrimPlane(problem, new Geom_Plane(*plane)).faces.front();
    return LostFace({face, kFlatDensity, 1}, problem, true);
  } catch (const Standard_Failure&) {
    return std::nullopt;
  }
}

bool LostFace::IsTouchedBy(const Loop& loop) const {
  const auto holds = [&](const gp_XYZ& point) {
    if (face_.Box().IsOut(gp_Pnt(point))) return false;
    const std::optional<SurfacePoint> foot = face_.Project(point, limits_.gap);
    return foot && (foot->jet.point - point).Modulus() <= limits_.gap &&
           face_.Domain().Contains(foot->uv);
  };
  int inside = 0;
  for (int e = 0; e < Size(loop.edges); ++e) {
    const int first = loop.first_samples[e];
    const int last = loop.first_samples[e + 1] - 1;
    const bool on = holds(loop.At(first + 1).point) && holds(loop.At((first + last) / 2).point) &&
                    holds(loop.At(last - 1).point);
    inside += on ? 1 : 0;
  }
  return inside > 0 && inside < Size(loop.edges);
}

bool LostFace::IsOver(const Loop& loop) const {
  if (!flat_) return false;
  const std::optional<SurfacePoint> foot = face_.Project(loop.centre, limits_.gap);
  if (!foot || !face_.Domain().Contains(foot->uv)) return false;
  const gp_XYZ normal = foot->jet.Normal();
  const double height = normal * (loop.centre - foot->jet.point);
  const auto level = [&](const LoopSample& sample) {
    return std::abs(normal * (sample.at.point - loop.centre)) <= limits_.gap;
  };
  // A cylinder that goes on from a tube would turn a blind bore into a through one.
  const bool tube = std::abs(loop.At(0).neighbour.Normal() * normal) <= Radians(limits_.kink);
  if (tube || std::abs(height) <= limits_.gap ||
      !std::all_of(loop.samples.begin(), loop.samples.end(), level))
    return false;
  Trace trace;
  for (const LoopSample& sample : loop.samples)
    trace.push_back({sample.at.point, sample.at.tangent});
  return CircleOf(trace, limits_.gap).has_value();
}

}  // namespace occ_spatch
