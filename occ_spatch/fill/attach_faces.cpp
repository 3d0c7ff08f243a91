#include "occ_spatch/fill/attach_faces.hpp"

#include <functional>

#include <BRep_Tool.hxx>
#include <TopExp.hxx>

#include "occ_spatch/base/shapes.hpp"

namespace occ_spatch {
namespace {

EdgeCut CutAt(const BoundaryEdge& boundary, const TopoDS_Edge& edge, double share) {
  const TopoDS_Vertex middle = MakeVertex(boundary.Point(share));
  const double t = boundary.Parameter(share);
  return {edge,
          boundary.Face(),
          {SplitEdge(edge, boundary.Parameter(0), t, TopExp::FirstVertex(edge, true), middle),
           SplitEdge(edge, t, boundary.Parameter(1), middle, TopExp::LastVertex(edge, true))}};
}

Attached FacesOn(const Outline& outline, const Filling& filling,
                 const std::function<TopoDS_Edge(const BoundaryEdge&)>& edge_of) {
  const bool patch = filling.kind == FillSurface::SPatch;
  Attached attached;
  Rim rim(patch ? filling.surfaces.report.sides : Size(outline.loops));
  for (int l = 0; l < Size(outline.loops); ++l) {
    for (const EdgeTrim& trim : filling.trims[l]) {
      const BoundaryEdge& boundary = outline.loops[l].edges[trim.edge];
      TopoDS_Edge& edge = rim[patch ? trim.side : l].emplace_back(trim.rim).edge;
      edge = trim.from == 0 ? edge_of(boundary) : attached.cuts.back().parts[1];
      if (trim.to < 1) edge = attached.cuts.emplace_back(CutAt(boundary, edge, trim.to)).parts[0];
    }
  }
  attached.faces = patch ? MakeFaces(filling.surfaces, rim)
                         : std::vector{MakeTrimmedFace(filling.surfaces.faces.front(), rim)};
  return attached;
}

}  // namespace

Attached AttachFaces(const Outline& outline, const Filling& filling) {
  return FacesOn(outline, filling, [](const BoundaryEdge& boundary) { return boundary.Edge(); });
}

std::vector<TopoDS_Face> TrialFaces(const Outline& outline, const Filling& filling) {
  ShapeIndex originals;
  std::vector<TopoDS_Vertex> copies;
  const auto copy = [&](const TopoDS_Vertex& vertex) {
    const int index = originals.Add(vertex);
    if (index > Size(copies))
      copies.push_back(MakeVertex(BRep_Tool::Pnt(vertex), BRep_Tool::Tolerance(vertex)));
    return copies[index - 1];
  };
  const auto copy_edge = [&](const BoundaryEdge& boundary) {
    const TopoDS_Edge& edge = boundary.Edge();
    const TopoDS_Vertex first = copy(TopExp::FirstVertex(edge, true));
    const TopoDS_Vertex last = copy(TopExp::LastVertex(edge, true));
    return SplitEdge(edge, boundary.Parameter(0), boundary.Parameter(1), first, last);
  };
  return FacesOn(outline, filling, copy_edge).faces;
}

}  // namespace occ_spatch
