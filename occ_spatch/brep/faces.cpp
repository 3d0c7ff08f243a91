#include "occ_spatch/brep/faces.hpp"

#include <algorithm>

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Wire.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/brep/geometry.hpp"
#include "occ_spatch/brep/jet.hpp"

namespace occ_spatch {
namespace {

void Attach(const TopoDS_Edge& edge, const Handle(Geom2d_Curve) & pcurve, double error,
            const TopoDS_Face& face, TopoDS_Wire& wire) {
  PutOnFace(edge, pcurve, error, face);
  BRep_Builder().Add(wire, edge);
}

/// Spoke k runs from the middle of side k to the centre.
std::vector<TopoDS_Edge> MakeSpokes(const Surfaces& surfaces, const Rim& rim) {
  std::vector<TopoDS_Edge> spokes;
  if (surfaces.faces.size() == 1) return spokes;
  const TopoDS_Vertex centre = MakeVertex(surfaces.faces.front()->Value(1, 1));
  for (int k = 0; k < Size(rim); ++k) {
    const auto second_half = std::find_if(rim[k].begin(), rim[k].end(),
                                          [](const RimEdge& edge) { return edge.middle > 0.5; });
    spokes.push_back(
        MakeEdge(surfaces.faces[k]->UIso(1), TopExp::FirstVertex(second_half->edge, true), centre));
  }
  return spokes;
}

}  // namespace

void PutOnFace(const TopoDS_Edge& edge, const Handle(Geom2d_Curve) & pcurve, double error,
               const TopoDS_Face& face) {
  const BRep_Builder builder;
  builder.UpdateEdge(edge, pcurve, face, std::max(error, BRep_Tool::Tolerance(face)));
  const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
  double from = 0;
  double to = 0;
  BRep_Tool::Range(edge, from, to);
  for (const bool last : {false, true}) {
    const TopoDS_Vertex vertex = last ? TopExp::LastVertex(edge) : TopExp::FirstVertex(edge);
    const gp_Pnt2d uv = pcurve->Value(last ? to : from);
    const double miss = BRep_Tool::Pnt(vertex).Distance(JetAt(*surface, uv.XY()).point);
    builder.UpdateVertex(vertex, std::max(BRep_Tool::Tolerance(edge), 1.05 * miss));
  }
}

std::vector<TopoDS_Face> MakeFaces(const Surfaces& surfaces, const Rim& rim) {
  const BRep_Builder builder;
  const std::vector<TopoDS_Edge> spokes = MakeSpokes(surfaces, rim);
  std::vector<TopoDS_Face> faces(surfaces.faces.size());
  for (int k = 0; k < Size(faces); ++k) {
    TopoDS_Face& face = faces[k];
    builder.MakeFace(face, surfaces.faces[k], std::max(kConfusion, surfaces.error));
    TopoDS_Wire wire;
    builder.MakeWire(wire);
    for (const Trim& trim : surfaces.layout.trims) {
      const int side = Wrap(trim.side + k, Size(rim));
      if (trim.kind == Trim::Kind::Side) {
        for (const RimEdge& edge : rim[side]) {
          if (edge.middle < trim.from || edge.middle > trim.to) continue;
          Attach(edge.edge, edge.pcurve, edge.error, face, wire);
        }
      } else if (trim.kind == Trim::Kind::SpokeIn) {
        Attach(spokes[side], MakeCurve2d(trim), 0, face, wire);
      } else if (trim.kind == Trim::Kind::SpokeOut) {
        Attach(TopoDS::Edge(spokes[side].Reversed()), MakeCurve2d(trim.Part(1, 0)), 0, face, wire);
      } else {
        const TopoDS_Vertex apex = TopExp::FirstVertex(rim[side].front().edge, true);
        Attach(MakeEdge(nullptr, apex, apex), MakeCurve2d(trim), 0, face, wire);
      }
    }
    wire.Closed(true);
    builder.Add(face, wire);
  }
  return faces;
}

TopoDS_Face MakeTrimmedFace(const Handle(Geom_Surface) & surface, const Rim& loops) {
  const BRep_Builder builder;
  TopoDS_Face face;
  builder.MakeFace(face, surface, kConfusion);
  for (const std::vector<RimEdge>& loop : loops) {
    TopoDS_Wire wire;
    builder.MakeWire(wire);
    for (const RimEdge& edge : loop) Attach(edge.edge, edge.pcurve, edge.error, face, wire);
    wire.Closed(true);
    builder.Add(face, wire);
  }
  return face;
}

TopoDS_Vertex MakeVertex(const gp_Pnt& point, double tolerance) {
  TopoDS_Vertex vertex;
  BRep_Builder().MakeVertex(vertex, point, std::max(kConfusion, tolerance));
  return vertex;
}

TopoDS_Edge MakeEdge(const Handle(Geom_Curve) & curve, const TopoDS_Vertex& first,
                     const TopoDS_Vertex& last) {
  const BRep_Builder builder;
  TopoDS_Edge edge;
  builder.MakeEdge(edge);
  if (curve) {
    builder.UpdateEdge(edge, SafeForAdaptor(curve), kConfusion);
    builder.UpdateVertex(first, 1.05 * curve->Value(0).Distance(BRep_Tool::Pnt(first)));
    builder.UpdateVertex(last, 1.05 * curve->Value(1).Distance(BRep_Tool::Pnt(last)));
  } else {
    builder.Degenerated(edge, true);
  }
  builder.Add(edge, first.Oriented(TopAbs_FORWARD));
  builder.Add(edge, last.Oriented(TopAbs_REVERSED));
  builder.Range(edge, 0, 1);
  return edge;
}

TopoDS_Edge SplitEdge(const TopoDS_Edge& edge, double from, double to, const TopoDS_Vertex& first,
                      const TopoDS_Vertex& last) {
  const BRep_Builder builder;
  TopoDS_Edge result = TopoDS::Edge(edge.EmptyCopied());
  // Add() takes orientations as they are seen through the edge's own.
  builder.Add(result, first.Oriented(TopAbs_FORWARD));
  builder.Add(result, last.Oriented(TopAbs_REVERSED));
  builder.Range(result, std::min(from, to), std::max(from, to));
  return result;
}

TopoDS_Shape MakeCompound(const std::vector<TopoDS_Shape>& shapes) {
  if (shapes.size() == 1) return shapes.front();
  const BRep_Builder builder;
  TopoDS_Compound compound;
  builder.MakeCompound(compound);
  for (const TopoDS_Shape& shape : shapes) builder.Add(compound, shape);
  return compound;
}

TopoDS_Shape MakeBody(const std::vector<TopoDS_Face>& faces, bool closed) {
  if (faces.size() == 1 && !closed) return faces.front();
  const BRep_Builder builder;
  TopoDS_Shell shell;
  builder.MakeShell(shell);
  for (const TopoDS_Face& face : faces) builder.Add(shell, face);
  shell.Closed(closed);
  if (!closed) return shell;
  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  builder.Add(solid, shell);
  return solid;
}

}  // namespace occ_spatch
