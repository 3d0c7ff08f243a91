#include "occ_spatch/preview/scene.hpp"

#include <algorithm>
#include <cmath>

#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Poly_Triangulation.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/bernstein/grid.hpp"
#include "occ_spatch/brep/contact.hpp"
#include "occ_spatch/brep/jet.hpp"
#include "occ_spatch/error.hpp"

namespace occ_spatch {
namespace {

MeshNode NodeOn(const Geom_Surface& surface, const gp_XY& uv) {
  const Jet jet = JetAt(surface, uv);
  return {jet.point, jet.Normal(), uv};
}

void AddFacets(int index, Scene& scene) {
  const TopoDS_Face& face = scene.faces[index];
  TopLoc_Location location;
  const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, location);
  const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
  if (!mesh || !surface || !mesh->HasUVNodes())
    throw Error(ErrorCode::Internal, Text("OpenCASCADE cannot mesh face ", index + 1));
  std::vector<MeshNode> nodes(mesh->NbNodes());
  for (int k = 0; k < Size(nodes); ++k) {
    nodes[k] = NodeOn(*surface, mesh->UVNode(k + 1).XY());
    if (face.Orientation() == TopAbs_REVERSED) nodes[k].normal.Reverse();
  }
  for (int k = 1; k <= mesh->NbTriangles(); ++k) {
    const Poly_Triangle& corners = mesh->Triangle(k);
    scene.facets.push_back(
        {{nodes[corners(1) - 1], nodes[corners(2) - 1], nodes[corners(3) - 1]}, index});
  }
}

Polyline Sampled(const TopoDS_Edge& edge, double deflection) {
  const GCPnts_TangentialDeflection points(BRepAdaptor_Curve(edge), 0.1, deflection, 3);
  Polyline line(points.NbPoints());
  for (int k = 0; k < Size(line); ++k) line[k] = points.Value(k + 1).XYZ();
  return line;
}

}  // namespace

gp_XYZ Facet::Area() const {
  const auto& [a, b, c] = corners;
  const gp_XYZ twice = (b.point - a.point) ^ (c.point - a.point);
  return twice * std::copysign(0.5, twice * (a.normal + b.normal + c.normal));
}

Scene SceneOf(const TopoDS_Shape& shape) {
  Scene scene;
  scene.faces = FacesOf(shape);
  Bnd_Box box;
  BRepBndLib::Add(shape, box);
  if (box.IsVoid() || box.IsOpen()) throw Error("the shape has no bounded faces to draw");
  // A face among thousands is a few pixels wide.
  const bool few = scene.faces.size() < 1000;
  const double deflection =
      std::max((few ? 1e-4 : 5e-4) * std::sqrt(box.SquareExtent()), 2 * kConfusion);
  const BRepMesh_IncrementalMesh mesher(shape, deflection, false, few ? 0.15 : 0.6, true);

  for (int f = 0; f < Size(scene.faces); ++f) AddFacets(f, scene);
  for (const EdgeUses& uses : UsesOfEdges(scene.faces)) {
    (uses.faces.size() == 1 ? scene.free_edges : scene.edges)
        .push_back(Sampled(uses.edge, deflection));
  }
  for (const TopoDS_Shape& loose : PartsOf(shape, TopAbs_EDGE, TopAbs_FACE)) {
    if (BRep_Tool::IsGeometric(TopoDS::Edge(loose)) && !BRep_Tool::Degenerated(TopoDS::Edge(loose)))
      scene.free_edges.push_back(Sampled(TopoDS::Edge(loose), deflection));
  }
  if (scene.facets.empty() && scene.free_edges.empty())
    throw Error("the shape has no faces or curves to draw");
  return scene;
}

Polyline PointsOf(const std::vector<Facet>& facets, const std::vector<Polyline>& lines) {
  Polyline points;
  for (const Facet& facet : facets) {
    for (const MeshNode& corner : facet.corners) points.push_back(corner.point);
  }
  for (const Polyline& line : lines) points.insert(points.end(), line.begin(), line.end());
  return points;
}

std::vector<Facet> Untrimmed(const Geom_Surface& surface) {
  constexpr int kSteps = 96;
  Grid<MeshNode> nodes(kSteps + 1, kSteps + 1);
  std::vector<Facet> facets;
  for (int i = 0; i <= kSteps; ++i) {
    for (int j = 0; j <= kSteps; ++j) {
      nodes(i, j) = NodeOn(surface, gp_XY(i, j) / kSteps);
      if (i == 0 || j == 0) continue;
      facets.push_back({{nodes(i - 1, j - 1), nodes(i, j - 1), nodes(i, j)}});
      facets.push_back({{nodes(i - 1, j - 1), nodes(i, j), nodes(i - 1, j)}});
    }
  }
  return facets;
}

std::vector<Polyline> PoleLines(const Handle(Geom_Surface) & surface) {
  const Handle(Geom_BSplineSurface) spline = GeomConvert::SurfaceToBSplineSurface(surface);
  const int rows = spline->NbUPoles();
  std::vector<Polyline> lines(rows + spline->NbVPoles());
  for (int i = 0; i < rows; ++i) {
    for (int j = 0; j < spline->NbVPoles(); ++j) {
      lines[i].push_back(spline->Pole(i + 1, j + 1).XYZ());
      lines[rows + j].push_back(lines[i].back());
    }
  }
  return lines;
}

}  // namespace occ_spatch
