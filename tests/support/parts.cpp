#include "tests/support/parts.hpp"

#include <algorithm>
#include <cmath>

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepLib.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRepTools.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRep_Builder.hxx>
#include <GCE2d_MakeSegment.hxx>
#include <GeomAPI_PointsToBSplineSurface.hxx>
#include <Geom_BSplineSurface.hxx>
#include <TopoDS_Shell.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/size.hpp"
#include "tests/support/shapes.hpp"

namespace occ_spatch::test {
namespace {

gp_Vec Normal(const TopoDS_Edge& edge, const TopoDS_Face& face, double share) {
  const BRepAdaptor_Curve2d rim(edge, face);
  const gp_Pnt2d uv = rim.Value((1 - share) * rim.FirstParameter() + share * rim.LastParameter());
  gp_Pnt point;
  gp_Vec du;
  gp_Vec dv;
  BRepAdaptor_Surface(face).D1(uv.X(), uv.Y(), point, du, dv);
  return face.Orientation() == TopAbs_REVERSED ? dv ^ du : du ^ dv;
}

gp_Vec Tangent(const TopoDS_Edge& edge, bool at_end) {
  const BRepAdaptor_Curve curve(edge);
  const bool reversed = edge.Orientation() == TopAbs_REVERSED;
  return curve.DN(at_end != reversed ? curve.LastParameter() : curve.FirstParameter(), 1) *
         (reversed ? -1 : 1);
}

double Angle(const gp_Vec& a, const gp_Vec& b) {
  return Degrees(std::atan2(a.CrossMagnitude(b), a * b));
}

bool HasConvexCorners(const TopoDS_Face& face) {
  std::vector<TopoDS_Edge> edges;
  for (BRepTools_WireExplorer it(BRepTools::OuterWire(face), face); it.More(); it.Next()) {
    if (!BRep_Tool::Degenerated(it.Current())) edges.push_back(it.Current());
  }
  int corners = 0;
  for (int k = 0; k < Size(edges); ++k) {
    const gp_Vec in = Tangent(edges[Wrap(k - 1, Size(edges))], true);
    const gp_Vec out = Tangent(edges[k], false);
    const double turn = Angle(in, out);
    if (turn < 1) continue;
    const gp_Vec normal =
        Normal(edges[k], face, edges[k].Orientation() == TopAbs_REVERSED ? 0.999 : 0.001);
    if (turn < 10 || turn > 170 || (in ^ out) * normal < 0) return false;
    ++corners;
  }
  return corners >= 3 && corners <= 8;
}

bool IsSmooth(const TopoDS_Shape& shape, const TopoDS_Face& face) {
  for (const SupportedEdge& side : Surroundings(shape, face)) {
    if (side.face.IsNull()) return false;
    for (int k = 0; k < 10; ++k) {
      const double share = (k + 0.5) / 10;
      if (Angle(Normal(side.edge, face, share), Normal(side.edge, side.face, share)) > 0.05)
        return false;
    }
  }
  return true;
}

}  // namespace

TopoDS_Shape FilletedBox() {
  const TopoDS_Shape box = BRepPrimAPI_MakeBox(100, 80, 60).Shape();
  BRepFilletAPI_MakeFillet fillet(box);
  for (const TopoDS_Shape& edge : PartsOf(box, TopAbs_EDGE)) fillet.Add(10, TopoDS::Edge(edge));
  return fillet.Shape();
}

TopoDS_Shape CornerlessBox() {
  const TopoDS_Shape box = FilletedBox();
  std::vector<TopoDS_Face> corners;
  for (const TopoDS_Face& face : FacesOf(box)) {
    if (BRepAdaptor_Surface(face).GetType() == GeomAbs_Sphere) corners.push_back(face);
  }
  return Without(box, corners);
}

TopoDS_Shape LidlessBox() {
  BRepPrimAPI_MakeBox box(100, 80, 60);
  return Without(box.Shape(), {box.TopFace()});
}

TopoDS_Shape Without(const TopoDS_Shape& shape, const std::vector<TopoDS_Face>& faces) {
  const BRep_Builder builder;
  TopoDS_Shell shell;
  builder.MakeShell(shell);
  for (const TopoDS_Face& face : FacesOf(shape)) {
    const auto same = [&](const TopoDS_Face& other) { return other.IsSame(face); };
    if (std::none_of(faces.begin(), faces.end(), same)) builder.Add(shell, face);
  }
  return shell;
}

std::vector<SupportedEdge> Surroundings(const TopoDS_Shape& shape, const TopoDS_Face& face) {
  ShapeIndex index;
  std::vector<SupportedEdge> edges;
  for (const TopoDS_Shape& edge : PartsOf(face, TopAbs_EDGE)) {
    if (BRep_Tool::Degenerated(TopoDS::Edge(edge))) continue;
    index.Add(edge);
    edges.push_back({TopoDS::Edge(edge), {}});
  }
  for (const TopoDS_Face& other : FacesOf(shape)) {
    for (TopExp_Explorer it(other, TopAbs_EDGE); it.More() && !other.IsSame(face); it.Next()) {
      if (const int k = index.FindIndex(it.Current()); k > 0) edges[k - 1].face = other;
    }
  }
  return edges;
}

TopoDS_Face TorusFace() { return FacesOf(BRepPrimAPI_MakeTorus(40, 15).Shape()).front(); }

TopoDS_Face FreeFormFace() {
  NCollection_Array2<gp_Pnt> points(1, 7, 1, 7);
  for (int i = 0; i <= 6; ++i) {
    for (int j = 0; j <= 6; ++j)
      points(i + 1, j + 1) = {100.0 * i / 6, 100.0 * j / 6,
                              9 * std::sin(0.7 * i) * std::cos(0.5 * j + 0.3)};
  }
  GeomAPI_PointsToBSplineSurface fit;
  fit.Interpolate(points);
  return BRepBuilderAPI_MakeFace(fit.Surface(), 1e-7);
}

TopoDS_Face WithWindow(const TopoDS_Face& face, const std::vector<gp_Pnt2d>& polygon) {
  BRepBuilderAPI_MakeWire wire;
  for (int k = 0; k < Size(polygon); ++k) {
    const TopoDS_Edge edge = BRepBuilderAPI_MakeEdge(
        GCE2d_MakeSegment(polygon[k], polygon[(k + 1) % Size(polygon)]).Value(),
        BRep_Tool::Surface(face));
    BRepLib::BuildCurve3d(edge, 1e-7);
    wire.Add(edge);
  }
  return BRepBuilderAPI_MakeFace(face, TopoDS::Wire(wire.Wire().Reversed()));
}

std::vector<gp_Pnt2d> Window(int sides, const gp_XY& centre, const gp_XY& radii) {
  std::vector<gp_Pnt2d> polygon(sides);
  for (int k = 0; k < sides; ++k) {
    const double angle = 0.3 + 2 * kPi * (k + 0.08 * std::sin(2.5 * k)) / sides;
    polygon[k] = centre + radii.Multiplied(gp_XY(std::cos(angle), std::sin(angle)));
  }
  return polygon;
}

std::filesystem::path RealPart(const char* name) {
  return std::filesystem::path(OCC_SPATCH_REAL_PARTS) / name;
}

std::vector<TopoDS_Face> RemovableFaces(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Face> taken;
  ShapeIndex used;
  for (const TopoDS_Face& face : FacesOf(shape)) {
    const std::vector<TopoDS_Shape> vertices = PartsOf(face, TopAbs_VERTEX);
    const auto is_used = [&](const TopoDS_Shape& vertex) { return used.Contains(vertex); };
    if (Count(face, TopAbs_WIRE) != 1 || std::any_of(vertices.begin(), vertices.end(), is_used))
      continue;
    if (!HasConvexCorners(face) || !IsSmooth(shape, face)) continue;
    for (const TopoDS_Shape& vertex : vertices) used.Add(vertex);
    taken.push_back(face);
  }
  return taken;
}

}  // namespace occ_spatch::test
