#include "occ_spatch/preview/scene.hpp"

#include <algorithm>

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
#include "occ_spatch/error.hpp"

namespace occ_spatch {
namespace {

bool AddFacets(const TopoDS_Face& face, std::vector<Facet>& facets) {
  TopLoc_Location location;
  const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, location);
  const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
  if (!mesh || !surface || !mesh->HasUVNodes()) return false;
  std::vector<Touch> nodes(mesh->NbNodes());
  for (int k = 0; k < Size(nodes); ++k) {
    nodes[k] = TouchAt(*surface, mesh->UVNode(k + 1).XY());
    if (face.Orientation() == TopAbs_REVERSED) nodes[k].normal.Reverse();
  }
  for (int k = 1; k <= mesh->NbTriangles(); ++k) {
    const Poly_Triangle& corners = mesh->Triangle(k);
    facets.push_back({nodes[corners(1) - 1], nodes[corners(2) - 1], nodes[corners(3) - 1]});
  }
  return true;
}

Polyline Sampled(const TopoDS_Edge& edge, double deflection) {
  const GCPnts_TangentialDeflection points(BRepAdaptor_Curve(edge), 0.1, deflection, 3);
  Polyline line(points.NbPoints());
  for (int k = 0; k < Size(line); ++k) line[k] = points.Value(k + 1).XYZ();
  return line;
}

}  // namespace

Scene SceneOf(const TopoDS_Shape& shape) {
  const std::vector<TopoDS_Face> faces = FacesOf(shape);
  Bnd_Box box;
  BRepBndLib::Add(shape, box);
  if (faces.empty() || box.IsOpen()) throw Error("the shape has no bounded faces to draw");
  // A face among thousands is a few pixels wide.
  const bool few = faces.size() < 1000;
  const double deflection =
      std::max((few ? 1e-4 : 5e-4) * std::sqrt(box.SquareExtent()), 2 * kConfusion);
  const BRepMesh_IncrementalMesh mesher(shape, deflection, false, few ? 0.15 : 0.6, true);

  Scene scene;
  for (int f = 0; f < Size(faces); ++f) {
    if (!AddFacets(faces[f], scene.facets))
      throw Error(Text("OpenCASCADE cannot mesh face ", f + 1));
  }
  for (const EdgeUses& uses : UsesOfEdges(faces)) {
    (uses.faces.size() == 1 ? scene.free_edges : scene.edges)
        .push_back(Sampled(uses.edge, deflection));
  }
  return scene;
}

std::vector<Facet> Untrimmed(const Geom_Surface& surface) {
  constexpr int kSteps = 96;
  Grid<Touch> nodes(kSteps + 1, kSteps + 1);
  std::vector<Facet> facets;
  for (int i = 0; i <= kSteps; ++i) {
    for (int j = 0; j <= kSteps; ++j) {
      nodes(i, j) = TouchAt(surface, gp_XY(i, j) / kSteps);
      if (i == 0 || j == 0) continue;
      facets.push_back({nodes(i - 1, j - 1), nodes(i, j - 1), nodes(i, j)});
      facets.push_back({nodes(i - 1, j - 1), nodes(i, j), nodes(i - 1, j)});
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
