#include <Geom_Plane.hxx>

#include "occ_spatch/fill/candidate/trimming.hpp"
#include "occ_spatch/fill/holes/posture.hpp"
#include "occ_spatch/fill/surfaces/kinds.hpp"

namespace occ_spatch {

std::optional<Filling> ProposePlane(const Problem& problem, Judge& judge, Plans& /*plans*/) {
  const Limits& limits = problem.limits;
  const std::optional<gp_Pln> plane = PlaneOf(problem.Outer(), limits.gap);
  if (!plane) return std::nullopt;
  for (const gp_XYZ& point : problem.through) {
    if (plane->Distance(gp_Pnt(point)) > limits.gap) return std::nullopt;
  }
  for (const BoundaryEdge& guide : problem.guides) {
    if (plane->Distance(gp_Pnt(guide.Point(0.5))) > limits.gap) return std::nullopt;
  }
  for (int l = 0; l < Size(problem.loops); ++l) {
    if (DistanceFrom(*plane, problem.loops[l]) > limits.gap) return std::nullopt;
    for (const LoopSample& sample : problem.loops[l].samples) {
      const double kink = Kink(sample.at.neighbour.Normal(), plane->Axis().Direction().XYZ());
      if (problem.GoalAt(l, sample.edge).IsTangent() && kink > limits.kink) return std::nullopt;
    }
  }
  Candidate candidate = TrimPlane(problem, new Geom_Plane(*plane));
  candidate.kind = FillSurface::Plane;
  candidate.degree = 1;
  candidate.report = ReportOn(candidate.faces);
  return judge.Submit(std::move(candidate)).accepted;
}

}  // namespace occ_spatch
