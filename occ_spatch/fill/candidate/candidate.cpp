#include "occ_spatch/fill/candidate/candidate.hpp"

#include <algorithm>

#include <BRep_Tool.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_Plane.hxx>
#include <TopExp.hxx>

#include "occ_spatch/brep/faces.hpp"

namespace occ_spatch {

bool IsExact(const Candidate& candidate) {
  return candidate.kind != FillSurface::SPatch && candidate.kind != FillSurface::BSpline;
}

PatchReport ReportOn(const std::vector<TopoDS_Face>& faces) {
  PatchReport report;
  report.form = Form::Plane;
  report.exact = true;
  report.degree = {1, 1};
  report.faces = Size(faces);
  report.weights = {1, 1};
  for (const TopoDS_Face& face : faces) {
    const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
    if (report.form == Form::Plane && !surface->IsKind(STANDARD_TYPE(Geom_Plane)))
      report.form = Form::Analytic;
    const auto spline = Handle(Geom_BSplineSurface)::DownCast(surface);
    if (!spline) continue;
    report.form = Form::Spline;
    report.degree = {std::max(report.degree[0], spline->UDegree()),
                     std::max(report.degree[1], spline->VDegree())};
    report.poles += spline->NbUPoles() * spline->NbVPoles();
  }
  return report;
}

RimPiece RimEdges::Piece(int loop, int edge, double from, double to) {
  const BoundaryEdge& source = problem_.loops[loop].edges[edge];
  if (originals_ && from == 0 && to == 1) return {loop, edge, from, to, source.Edge()};
  return {loop, edge, from, to,
          SplitEdge(source.Edge(), source.Parameter(from), source.Parameter(to),
                    Vertex(loop, edge, from), Vertex(loop, edge, to))};
}

TopoDS_Vertex RimEdges::Vertex(int loop, int edge, double share) {
  const BoundaryEdge& source = problem_.loops[loop].edges[edge];
  if (share > 0 && share < 1) {
    TopoDS_Vertex& cut = cuts_[{loop, edge, share}];
    if (cut.IsNull()) cut = MakeVertex(source.Point(share), BRep_Tool::Tolerance(source.Edge()));
    return cut;
  }
  TopoDS_Vertex end = share == 0 ? TopExp::FirstVertex(source.Edge(), true)
                                 : TopExp::LastVertex(source.Edge(), true);
  if (originals_) return end;
  const int index = ends_.Add(end);
  if (index > Size(copies_))
    copies_.push_back(MakeVertex(BRep_Tool::Pnt(end), BRep_Tool::Tolerance(end)));
  return copies_[index - 1];
}

}  // namespace occ_spatch
