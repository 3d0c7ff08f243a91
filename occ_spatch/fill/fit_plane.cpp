#include <algorithm>

#include <Geom_Plane.hxx>

#include "occ_spatch/fill/attach_pcurves.hpp"
#include "occ_spatch/fill/fit_surfaces.hpp"
#include "occ_spatch/fill/loop_posture.hpp"

namespace occ_spatch {

std::optional<Filling> FitPlane(const Outline& outline, const FillOptions& options,
                                Verifier& verifier) {
  const std::optional<gp_Pln> plane = PlaneOf(outline.loops.front(), options.tolerance);
  if (!plane) return std::nullopt;
  for (const gp_XYZ& point : outline.through) {
    if (plane->Distance(gp_Pnt(point)) > options.tolerance) return std::nullopt;
  }
  for (const Loop& loop : outline.loops) {
    if (DistanceFrom(*plane, loop) > options.tolerance) return std::nullopt;
    for (const LoopSample& sample : loop.samples) {
      const bool tangent = loop.sides[loop.SideOf(sample.edge)].goal.continuity != Continuity::G0;
      const double kink = Kink(sample.at.neighbour.Normal(), plane->Axis().Direction().XYZ());
      if (tangent && kink > options.angle) return std::nullopt;
    }
  }
  Filling filling{FillSurface::Plane, 1, {}, {}};
  filling.surfaces.faces.emplace_back(new Geom_Plane(*plane));
  PatchReport& report = filling.surfaces.report;
  report.form = Form::Plane;
  report.exact = true;
  report.degree = {1, 1};
  report.faces = 1;
  report.weights = {1, 1};
  filling.trims = TrimsOnPlane(outline, filling.surfaces.faces.front());
  if (verifier.Judge(filling) != Verdict::Accepted) return std::nullopt;
  return filling;
}

}  // namespace occ_spatch
