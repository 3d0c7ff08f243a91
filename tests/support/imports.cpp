#include "tests/support/imports.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include <BRepAdaptor_Curve.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <Geom_BezierSurface.hxx>
#include <NCollection_Array2.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/shapes.hpp"

namespace occ_spatch::test {
namespace {

/// The same on every platform, which the standard's distributions are not.
class Chance {
 public:
  explicit Chance(unsigned seed) : engine_(seed) {}
  double operator()(double low, double high) {
    return low + (high - low) * std::ldexp(static_cast<double>(engine_()), -32);
  }
  gp_Vec Direction() {
    const double z = (*this)(-1, 1);
    const double turn = (*this)(0, 6.283);
    return {std::sqrt(1 - z * z) * std::cos(turn), std::sqrt(1 - z * z) * std::sin(turn), z};
  }

 private:
  std::mt19937 engine_;
};

TopoDS_Shape TwistedQuad(const gp_Pnt& a, const gp_Pnt& b, const gp_Pnt& c, const gp_Pnt& d) {
  NCollection_Array2<gp_Pnt> poles(0, 1, 0, 1);
  poles(0, 0) = a;
  poles(1, 0) = b;
  poles(1, 1) = c;
  poles(0, 1) = d;
  return BRepBuilderAPI_MakeFace(Handle(Geom_Surface)(new Geom_BezierSurface(poles)), kConfusion)
      .Shape();
}

}  // namespace

std::vector<TopoDS_Shape> LooseFaces(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Shape> faces;
  for (const TopoDS_Face& face : FacesOf(shape)) {
    faces.push_back(BRepBuilderAPI_Copy(face).Shape());
    if (faces.size() % 3 == 1) faces.back().Reverse();
  }
  return faces;
}

TopoDS_Shape Shifted(const TopoDS_Shape& shape, const gp_Vec& way) {
  gp_Trsf shift;
  shift.SetTranslation(way);
  return BRepBuilderAPI_Transform(shape, shift, /*copy*/ true).Shape();
}

std::vector<TopoDS_Shape> Shaken(std::vector<TopoDS_Shape> faces, double reach, unsigned seed) {
  Chance dice(seed);
  for (std::size_t k = 0; k < faces.size(); ++k) {
    const gp_Vec way = dice.Direction();
    faces[k] = Shifted(faces[k], way * dice(0, reach));
    std::swap(faces[k], faces[static_cast<std::size_t>(dice(0, static_cast<double>(k + 1)))]);
  }
  return faces;
}

TopoDS_Shape SeededPart(unsigned seed) {
  Chance dice(seed);
  const double x = dice(100, 130);
  const double y = dice(60, 80);
  const double z = dice(15, 30);
  const TopoDS_Shape box = BRepPrimAPI_MakeBox(x, y, z).Shape();
  BRepFilletAPI_MakeFillet plate(box);
  const double radius = dice(4, 12);
  for (const TopoDS_Shape& edge : PartsOf(box, TopAbs_EDGE)) {
    if (std::abs(BRepAdaptor_Curve(TopoDS::Edge(edge)).Line().Direction().Z()) > 0.5)
      plate.Add(radius, TopoDS::Edge(edge));
  }
  const auto upright = [&](double along, double height) {
    return gp_Ax2({along * x, y / 2, height}, gp::DZ());
  };
  const double top = dice(12, 16);
  const TopoDS_Shape boss = BRepPrimAPI_MakeCone(upright(0.3, z), 18, top, dice(10, 25)).Shape();
  TopoDS_Shape part = BRepAlgoAPI_Fuse(plate.Shape(), boss).Shape();
  for (const gp_Ax2& axis : {upright(0.3, -1), upright(0.75, z / 2)})
    part = BRepAlgoAPI_Cut(part, BRepPrimAPI_MakeCylinder(axis, dice(3, 9), 99).Shape()).Shape();
  const gp_Vec axis = dice.Direction();
  gp_Trsf turn;
  turn.SetRotation({{30, -20, 10}, axis}, dice(0, 3));
  return BRepBuilderAPI_Transform(part, turn, /*copy*/ true).Shape();
}

std::vector<TopoDS_Shape> TiledBlock(int faces) {
  const int n = static_cast<int>(std::lround(std::sqrt(faces + 3.0) - 2));
  const auto top = [](int i, int j) {
    return gp_Pnt(10.0 * i, 10.0 * j, 30 + 3 * std::sin(i) * std::cos(j));
  };
  const auto foot = [](int i, int j) { return gp_Pnt(10.0 * i, 10.0 * j, 0); };
  std::vector<TopoDS_Shape> tiles;
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j)
      tiles.push_back(TwistedQuad(top(i, j), top(i + 1, j), top(i + 1, j + 1), top(i, j + 1)));
    for (const int side : {0, n}) {
      tiles.push_back(
          TwistedQuad(top(i, side), top(i + 1, side), foot(i + 1, side), foot(i, side)));
      tiles.push_back(
          TwistedQuad(top(side, i), top(side, i + 1), foot(side, i + 1), foot(side, i)));
    }
  }
  // Its four edges meet all the walls in T-junctions.
  BRepBuilderAPI_MakePolygon bottom(foot(0, 0), foot(n, 0), foot(n, n), foot(0, n), true);
  tiles.push_back(BRepBuilderAPI_MakeFace(bottom.Wire()).Shape());
  return tiles;
}

}  // namespace occ_spatch::test
