#include "tests/support/outlines.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepLProp_SLProps.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepTools.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <GC_MakeArcOfCircle.hxx>
#include <Geom_BezierCurve.hxx>
#include <TopoDS_Wire.hxx>
#include <gp_Circ.hxx>
#include <gp_Cylinder.hxx>
#include <gp_Torus.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/shapes.hpp"

namespace occ_spatch::test {
namespace {

/// The normal curvature across an edge, with the sign of the face as it is oriented.
double CurvatureAcross(const TopoDS_Edge& edge, const TopoDS_Face& face, double t) {
  const gp_Pnt2d uv = BRepAdaptor_Curve2d(edge, face).Value(t);
  const gp_Vec tangent = BRepAdaptor_Curve(edge).DN(t, 1);
  gp_Pnt point;
  std::array<gp_Vec, 5> d;  // Along u, v, uu, vv and uv.
  BRepAdaptor_Surface(face, false).D2(uv.X(), uv.Y(), point, d[0], d[1], d[2], d[3], d[4]);
  const double u = d[1] * tangent;
  const double v = -(d[0] * tangent);
  const double curvature = (d[0] ^ d[1]).Normalized() *
                           (u * u * d[2] + v * v * d[3] + 2 * u * v * d[4]) /
                           (u * d[0] + v * d[1]).SquareMagnitude();
  return face.Orientation() == TopAbs_REVERSED ? -curvature : curvature;
}

double Sharpest(BRepLProp_SLProps& at) {
  // Without this call, the first curvature that OCCT 8.0 returns is that of the point before.
  if (!at.IsCurvatureDefined()) return HUGE_VAL;
  return std::max(std::abs(at.MaxCurvature()), std::abs(at.MinCurvature()));
}

BRepLProp_SLProps OnEdge(const TopoDS_Edge& edge, const TopoDS_Face& face, double t) {
  const gp_Pnt2d uv = BRepAdaptor_Curve2d(edge, face).Value(t);
  return {BRepAdaptor_Surface(face, false), uv.X(), uv.Y(), 2, 1e-9};
}

}  // namespace

Body Sphere() {
  // Its poles and its seam are out of the way.
  return {BRepPrimAPI_MakeSphere(gp_Ax2({}, gp::DX(), -gp::DZ()), 50).Shape(),
          [](const gp_Pnt& p) { return std::abs(p.XYZ().Modulus() - 50); }};
}

Body Cylinder() {
  return {BRepPrimAPI_MakeCylinder(gp_Ax2({-60, 0, 0}, gp::DX(), -gp::DZ()), 50, 120).Shape(),
          [](const gp_Pnt& p) { return std::abs(std::hypot(p.Y(), p.Z()) - 50); }};
}

Body Ring() {
  // The seam along its tube is on the inside.
  const TopoDS_Face face = BRepBuilderAPI_MakeFace(
      gp_Torus(gp_Ax3({0, 0, -70}, gp::DX(), -gp::DZ()), 80, 40), 0, 2 * kPi, -kPi, kPi);
  return {MakeBody({face}, true), [](const gp_Pnt& p) {
            return std::abs(std::hypot(std::hypot(p.Y(), p.Z() + 70) - 80, p.X()) - 40);
          }};
}

TopoDS_Wire WireOf(const std::vector<OutlineCorner>& outline, double z) {
  const auto lifted = [&](const gp_XY& p) { return gp_Pnt(p.X(), p.Y(), z); };
  BRepBuilderAPI_MakeWire wire;
  for (int k = 0; k < Size(outline); ++k) {
    const gp_XY& a = outline[k].point;
    const gp_XY& b = outline[(k + 1) % Size(outline)].point;
    const gp_XY middle = (a + b) / 2 + outline[k].bulge * gp_XY((b - a).Y(), (a - b).X());
    wire.Add(outline[k].bulge == 0
                 ? BRepBuilderAPI_MakeEdge(lifted(a), lifted(b)).Edge()
                 : BRepBuilderAPI_MakeEdge(
                       GC_MakeArcOfCircle(lifted(a), lifted(middle), lifted(b)).Value())
                       .Edge());
  }
  return wire.Wire();
}

TopoDS_Wire Circle(const gp_XY& centre, double radius, double z) {
  return BRepBuilderAPI_MakeWire(
      BRepBuilderAPI_MakeEdge(gp_Circ(gp_Ax2({centre.X(), centre.Y(), z}, gp::DZ()), radius)));
}

TopoDS_Shape Windowed(const Body& body, const std::vector<TopoDS_Wire>& wires) {
  BRepBuilderAPI_MakeFace region(wires.front(), /*plane*/ true);
  for (int k = 1; k < Size(wires); ++k) region.Add(TopoDS::Wire(wires[k].Reversed()));
  const TopoDS_Shape punch = BRepPrimAPI_MakePrism(region.Face(), gp_Vec(0, 0, 100));
  return BRepAlgoAPI_Cut(Without(body.solid, {}), punch).Shape();
}

std::vector<OutlineCorner> RandomOutline(int sides, double radius, double roughness,
                                         unsigned seed) {
  std::mt19937 random(seed);
  const auto uniform = [&] { return static_cast<double>(random()) / 2147483648.0 - 1; };
  const double start = kPi * uniform();
  const double squash = 0.85 + 0.15 * uniform();
  std::vector<OutlineCorner> outline(sides);
  for (int k = 0; k < sides; ++k) {
    const double angle = start + 2 * kPi * (k + 0.22 * uniform()) / sides;
    const double reach = radius * (1 - roughness * (1 + uniform()) / 2);
    outline[k].point = reach * gp_XY(std::cos(angle), squash * std::sin(angle));
  }
  return outline;
}

TopoDS_Shape SetbackCorner(const std::array<double, 3>& radii,
                           const std::array<double, 3>& setbacks, bool chords) {
  const double far = 2 * *std::max_element(setbacks.begin(), setbacks.end());
  std::vector<TopoDS_Shape> faces;
  for (int i = 0; i < 3; ++i) {
    const int j = (i + 1) % 3;
    const auto point = [&](double along_i, double along_j, double along_k) {
      gp_Pnt p;
      p.SetCoord(i + 1, along_i);
      p.SetCoord(j + 1, along_j);
      p.SetCoord((i + 2) % 3 + 1, along_k);
      return p;
    };
    const gp_Ax3 axis(point(0, radii[i], radii[i]), point(1, 0, 0).XYZ(), point(0, -1, 0).XYZ());
    faces.push_back(
        BRepBuilderAPI_MakeFace(gp_Cylinder(axis, radii[i]), 0, kPi / 2, setbacks[i], far));
    const std::array<gp_Pnt, 5> corners{point(setbacks[i], radii[i], 0), point(far, radii[i], 0),
                                        point(far, far, 0), point(radii[j], far, 0),
                                        point(radii[j], setbacks[j], 0)};
    BRepBuilderAPI_MakeWire wire;
    for (int k = 0; k < 4; ++k) wire.Add(BRepBuilderAPI_MakeEdge(corners[k], corners[k + 1]));
    const std::array<gp_Pnt, 3> poles{corners[4], point(radii[j], radii[i], 0), corners[0]};
    const Handle(Geom_Curve) curve =
        new Geom_BezierCurve(NCollection_Array1<gp_Pnt>(poles[0], 1, 3));
    wire.Add(chords ? BRepBuilderAPI_MakeEdge(corners[4], corners[0]).Edge()
                    : BRepBuilderAPI_MakeEdge(curve).Edge());
    faces.push_back(BRepBuilderAPI_MakeFace(wire.Wire(), /*plane*/ true));
  }
  return MakeCompound(faces);
}

Middle MeasureMiddle(const TopoDS_Face& face, const std::function<double(const gp_Pnt&)>& distance,
                     int steps) {
  std::array<double, 4> box{};
  BRepTools::UVBounds(face, box[0], box[1], box[2], box[3]);
  const BRepTopAdaptor_FClass2d classifier(face, 1e-7);
  BRepLProp_SLProps at(BRepAdaptor_Surface(face, false), 2, 1e-9);
  Middle middle{0, HUGE_VAL, false};
  for (int i = 0; i < steps; ++i) {
    gp_Vec last;
    for (int j = 0; j < steps; ++j) {
      const gp_Pnt2d uv(box[0] + (box[1] - box[0]) * (i + 0.5) / steps,
                        box[2] + (box[3] - box[2]) * (j + 0.5) / steps);
      if (classifier.Perform(uv) != TopAbs_IN) {
        last = {};
        continue;
      }
      at.SetParameters(uv.X(), uv.Y());
      if (distance) middle.deviation = std::max(middle.deviation, distance(at.Value()));
      middle.least_radius = std::min(middle.least_radius, 1 / Sharpest(at));
      middle.folds = middle.folds || last * at.Normal() < 0;
      last = at.Normal();
    }
  }
  return middle;
}

double CurvatureJump(const TopoDS_Shape& shape, const TopoDS_Face& face) {
  double jump = 0;
  double largest = 0;
  for (const SupportedEdge& side : Surroundings(shape, face)) {
    const BRepAdaptor_Curve curve(side.edge);
    for (int k = 0; k <= 60; ++k) {
      const double t =
          curve.FirstParameter() + (curve.LastParameter() - curve.FirstParameter()) * k / 60;
      BRepLProp_SLProps other = OnEdge(side.edge, side.face, t);
      jump = std::max(jump, std::abs(CurvatureAcross(side.edge, face, t) -
                                     CurvatureAcross(side.edge, side.face, t)));
      largest = std::max(largest, Sharpest(other));
    }
  }
  return jump / largest;
}

}  // namespace occ_spatch::test
