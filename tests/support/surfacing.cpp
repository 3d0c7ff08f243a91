#include "tests/support/surfacing.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepOffsetAPI_ThruSections.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRep_Tool.hxx>
#include <GeomAPI_PointsToBSplineSurface.hxx>
#include <Geom_BSplineSurface.hxx>
#include <IntCurvesFace_ShapeIntersector.hxx>
#include <NCollection_Array2.hxx>
#include <gp_Ax3.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/brep/geometry.hpp"
#include "occ_spatch/convert/adapt.hpp"
#include "tests/support/outlines.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/shapes.hpp"

namespace occ_spatch::test {
namespace {

TopoDS_Wire Airfoil(double thickness, bool blunt, double chord, const gp_XYZ& nose) {
  // The root of x, signed, is a smooth parameter round the nose.
  const auto point = [&](double t) {
    const double r = 2 * t - 1;
    const double x = r * r;
    const double rest = x * (0.126 + x * (0.3516 - x * (0.2843 - x * (blunt ? 0.1015 : 0.1036))));
    const double half = 5 * thickness * (0.2969 * r - std::copysign(rest, r));
    return nose + chord * gp_XYZ(x, half + 0.08 * x * (1 - x), 0);
  };
  Knots knots{5, {}};
  for (int k = 0; k <= 24; ++k) knots.breaks.push_back(k / 24.0);
  const SplineCurve curve = FitCurve(point, knots, 1, 24);
  BRepBuilderAPI_MakeWire wire(BRepBuilderAPI_MakeEdge(MakeCurve(curve.poles, curve.knots)).Edge());
  if (blunt) wire.Add(BRepBuilderAPI_MakeEdge(gp_Pnt(point(1)), gp_Pnt(point(0))).Edge());
  return wire;
}

gp_XYZ OnSeededSurface(unsigned kind, double a, double b, double u, double v) {
  if (kind == 0) {
    const double beam = (35 + 15 * a) * (0.45 + 0.55 * std::sin(kPi * (0.15 + 0.75 * u)));
    const double keel = (6 + 8 * b) * u * u;
    return {200 * u, beam * std::sin(1.4 * v), keel + (45 - keel) * (1 - std::cos(1.4 * v))};
  }
  if (kind == 1) {
    return {200 * u, 130 * v + 10 * std::sin(3 * u),
            (8 + 8 * a) * std::sin((4 + 2 * b) * u) * std::cos(3.5 * v + a)};
  }
  if (kind == 2) {
    const double tube = (1.6 + 0.8 * a) * (v - 0.3 - 0.2 * b);
    const double radius = 120 + 40 * std::sin(tube);
    return {radius * std::sin(1.5 * u), radius * std::cos(1.5 * u), 40 * std::cos(tube)};
  }
  const double twist = (0.6 + 0.6 * a) * u;
  const gp_XY section((80 - 25 * u * u) * (v - 0.4), (30 + 20 * b) * v * (1 - v));
  return {200 * u, section * gp_XY(std::cos(twist), -std::sin(twist)),
          section * gp_XY(std::sin(twist), std::cos(twist))};
}

}  // namespace

TopoDS_Shape Wing(double thickness, bool blunt) {
  BRepOffsetAPI_ThruSections loft(/*solid*/ true, /*ruled*/ true);
  loft.CheckCompatibility(false);
  loft.AddWire(Airfoil(thickness, blunt, 200, {0, 0, 0}));
  loft.AddWire(Airfoil(thickness, blunt, 120, {50, 0, 300}));
  const std::vector<TopoDS_Face> faces = FacesOf(loft.Shape());
  const auto lower = [](const TopoDS_Face& a, const TopoDS_Face& b) {
    return Centre(a).Z() < Centre(b).Z();
  };
  return Without(loft.Shape(), {*std::max_element(faces.begin(), faces.end(), lower)});
}

double HeightAt(const TopoDS_Shape& shape, double x, double y) {
  IntCurvesFace_ShapeIntersector ray;
  ray.Load(shape, 1e-7);
  ray.Perform(gp_Lin({x, y, 0}, gp::DZ()), -1e4, 1e4);
  double height = -HUGE_VAL;
  for (int k = 1; k <= ray.NbPnt(); ++k) height = std::max(height, ray.Pnt(k).Z());
  return height;
}

TopoDS_Shape CurveNetwork::Curves() const {
  std::vector<TopoDS_Shape> all(inner.begin(), inner.end());
  all.insert(all.end(), border.begin(), border.end());
  return MakeCompound(all);
}

CurveNetwork SeededNetwork(unsigned seed, int sections, int longitudinals, bool cut) {
  std::mt19937 random(seed);
  const double a = static_cast<double>(random() % 1000) / 1000;
  const double b = static_cast<double>(random() % 1000) / 1000;
  NCollection_Array2<gp_Pnt> points(0, 24, 0, 24);
  for (int i = 0; i <= 24; ++i) {
    for (int j = 0; j <= 24; ++j)
      points(i, j) = OnSeededSurface(seed % 4, a, b, i / 24.0, j / 24.0);
  }
  NCollection_Array2<gp_Pnt> from_one(points(0, 0), 1, 25, 1, 25);
  GeomAPI_PointsToBSplineSurface interpolation;
  interpolation.Interpolate(from_one, Approx_IsoParametric);
  const Handle(Geom_Surface) surface(interpolation.Surface().get());
  CurveNetwork network{BRepBuilderAPI_MakeFace(surface, 1e-7), {}, {}};
  for (const bool across : {true, false}) {
    const int count = across ? sections : longitudinals;
    const int parts = cut ? (across ? longitudinals : sections) - 1 : 1;
    for (int k = 0; k < count; ++k) {
      const double at = k / (count - 1.0);
      const Handle(Geom_Curve) curve = across ? surface->UIso(at) : surface->VIso(at);
      for (int p = 0; p < parts; ++p) {
        (k == 0 || k + 1 == count ? network.border : network.inner)
            .push_back(BRepBuilderAPI_MakeEdge(curve, 1.0 * p / parts, (p + 1.0) / parts));
      }
    }
  }
  return network;
}

double OffCurves(const TopoDS_Shape& face, const std::vector<TopoDS_Edge>& curves) {
  const Projector projector(face);
  double farthest = 0;
  for (const TopoDS_Edge& edge : curves) {
    const BRepAdaptor_Curve curve(edge);
    for (int k = 0; k <= 47; ++k) {
      const double t =
          curve.FirstParameter() + (curve.LastParameter() - curve.FirstParameter()) * k / 47;
      farthest = std::max(farthest, projector(curve.Value(t)).distance);
    }
  }
  return farthest;
}

double OffTruth(const TopoDS_Shape& face, const CurveNetwork& network) {
  const Projector projector(face);
  const Handle(Geom_Surface) truth = BRep_Tool::Surface(network.truth);
  double farthest = 0;
  for (int i = 0; i < 23; ++i) {
    for (int j = 0; j < 19; ++j)
      farthest =
          std::max(farthest, projector(truth->Value((i + 0.5) / 23, (j + 0.5) / 19)).distance);
  }
  return farthest;
}

TopoDS_Shape Pipe(const TopoDS_Wire& outline, const gp_Ax2& mouth) {
  BRepPrimAPI_MakePrism prism(BRepBuilderAPI_MakeFace(outline, /*only a plane*/ true).Face(),
                              gp_Vec(0, 0, -20));
  gp_Trsf placement;
  placement.SetDisplacement(gp_Ax3(), gp_Ax3(mouth));
  return BRepBuilderAPI_Transform(Without(prism.Shape(), {TopoDS::Face(prism.FirstShape())}),
                                  placement, true);
}

TopoDS_Wire RoundedBox(double width, double height, double radius) {
  std::vector<OutlineCorner> outline;
  gp_XY arriving(0, 1);
  for (const gp_XY& corner : {gp_XY(1, 1), gp_XY(-1, 1), gp_XY(-1, -1), gp_XY(1, -1)}) {
    const gp_XY point = corner.Multiplied(gp_XY(width, height)) / 2;
    const gp_XY leaving(-arriving.Y(), arriving.X());
    if (radius > 0) outline.push_back({point - radius * arriving, std::tan(kPi / 8) / 2});
    outline.push_back({point + radius * leaving});
    arriving = leaving;
  }
  return WireOf(outline, 0);
}

}  // namespace occ_spatch::test
