#include <BRep_Tool.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>

#include "occ_spatch/fill/surfaces/exact_trial.hpp"
#include "occ_spatch/fill/surfaces/kinds.hpp"

namespace occ_spatch {
namespace {

// So many samples after its own edge are looked at before a surface is copied for a trial.
constexpr int kFirstSamples = 4;

/// In place and untrimmed. It is a copy, since an edge has one pcurve for each surface.
Handle(Geom_Surface) CopyOfSurface(const TopoDS_Face& face) {
  Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
  if (const auto trimmed = Handle(Geom_RectangularTrimmedSurface)::DownCast(surface))
    surface = trimmed->BasisSurface();
  return Handle(Geom_Surface)::DownCast(surface->Copy());
}

/// Most surfaces end at their faces, so the rim leaves them at once.
bool GoesOn(const Problem& problem, const TopoDS_Face& face, const KnownPlace& end) {
  const FaceSurface surface(face);
  SurfacePoint foot{end.uv, surface.At(end.uv)};
  for (int k = end.sample + 1; k <= end.sample + kFirstSamples; ++k) {
    const gp_XYZ& point = problem.Outer().At(k).neighbour.point;
    const auto on = [&](const Jet& jet) {
      return (jet.point - point).Modulus() <= problem.limits.gap;
    };
    const auto settled = [&](const Jet& jet) {
      return on(jet) || !surface.Holds(foot.uv) ||
             jet.Normal().CrossMagnitude(jet.point - point) <= problem.limits.gap / 2;
    };
    SeekFoot(surface, point, settled, foot);
    if (!on(foot.jet)) return false;
  }
  return true;
}

}  // namespace

std::optional<Filling> ProposeNeighbour(const Problem& problem, Judge& judge, Plans& /*plans*/) {
  const Loop& loop = problem.Outer();
  // Those only lend their tangent planes to a face that is to replace them.
  if (loop.role.replaces_neighbours) return std::nullopt;
  ExactTrial trial(problem, judge);
  ShapeIndex tried;
  for (int e = 0; e < Size(loop.edges); ++e) {
    const BoundaryEdge& edge = loop.edges[e];
    if (edge.Face().IsNull() || tried.Contains(edge.Face())) continue;
    tried.Add(edge.Face());
    std::optional<Filling> filling;
    if (const std::optional<Primitive> primitive = PrimitiveOf(edge.Face())) {
      if (primitive->kind != PrimitiveKind::Plane) filling = trial.Try(*primitive, e);
    } else {
      const KnownPlace end{loop.first_samples[e + 1] - 1,
                           EdgeOnFace(edge.Edge(), edge.Face()).Parameters(edge.Parameter(1))};
      if (GoesOn(problem, edge.Face(), end))
        filling = trial.Try(CopyOfSurface(edge.Face()), FillSurface::Neighbour, end, e);
    }
    if (filling) return filling;
  }
  return std::nullopt;
}

}  // namespace occ_spatch
