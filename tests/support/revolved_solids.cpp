#include "tests/support/revolved_solids.hpp"

#include <array>
#include <cmath>

#include <BRepAlgoAPI_Common.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepOffsetAPI_MakePipe.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRep_Tool.hxx>
#include <GC_MakeArcOfCircle.hxx>
#include <Geom_BezierCurve.hxx>
#include <gp_Circ.hxx>
#include <gp_Elips.hxx>

#include "occ_spatch/base/angles.hpp"
#include "tests/support/patches.hpp"
#include "tests/support/shapes.hpp"

namespace occ_spatch::test {
namespace {

TopoDS_Face FaceWithin(const std::vector<TopoDS_Edge>& edges) {
  BRepBuilderAPI_MakeWire wire;
  for (const TopoDS_Edge& edge : edges) wire.Add(edge);
  return BRepBuilderAPI_MakeFace(wire, /*only a plane*/ true);
}

/// Each draw is a statement of its own, since compilers evaluate arguments in different orders.
class SolidMaker {
 public:
  explicit SolidMaker(unsigned seed) : random_(seed) {}

  SeededSolid Make(unsigned kind) {
    TopoDS_Shape shape = kind % 4 < 2 ? Boolean() : kind % 4 == 2 ? Rounded() : Swept();
    if (shape.IsNull() || Count(shape, TopAbs_SOLID) == 0) return {recipe_, {}};
    const double scale = std::pow(10.0, Between(-1, 2));
    gp_Trsf place = Motion(100 * scale);
    // Half of them are mirrored, which leaves their surfaces with left-handed frames.
    place.SetScaleFactor(random_() < 0 ? -scale : scale);
    shape = BRepBuilderAPI_Transform(shape, place, /*copy*/ true);
    return {recipe_, IsValid(shape) && Volume(shape) > 0 ? shape : TopoDS_Shape()};
  }

 private:
  double Between(double low, double high) { return low + (high - low) * (random_() + 1) / 2; }
  int Below(int count) { return std::min(static_cast<int>(Between(0, count)), count - 1); }

  gp_Trsf Motion(double reach) {
    const gp_XYZ axis = random_.Vector();
    gp_Trsf motion;
    motion.SetRotation({gp::Origin(), axis}, Between(0, 2 * kPi));
    motion.SetTranslationPart(random_.Vector() * reach);
    return motion;
  }

  /// A profile in the plane y = 0: an arc or a spline from pole to pole, or an ellipse off the
  /// axis.
  TopoDS_Face Profile() {
    const double radius = Between(3, 6);
    const gp_Pnt low(0, 0, -Between(2, 6));
    const gp_Pnt high(0, 0, Between(2, 6));
    const int kind = Below(3);
    recipe_ += std::array{"arc", "spline", "ellipse"}.at(kind);
    const TopoDS_Edge axis = BRepBuilderAPI_MakeEdge(high, low);
    if (kind == 0)
      return FaceWithin(
          {BRepBuilderAPI_MakeEdge(GC_MakeArcOfCircle(low, gp_Pnt(radius, 0, 0), high).Value()),
           axis});
    if (kind == 2) {
      const gp_Ax2 frame({radius, 0, 0}, gp::DY(), {1, 0, random_()});
      return FaceWithin({BRepBuilderAPI_MakeEdge(gp_Elips(frame, 2.5, 1.5))});
    }
    NCollection_Array1<gp_Pnt> poles(0, 3);
    poles(0) = low;
    poles(1) = {2 * radius, 0, low.Z()};
    poles(2) = {radius / 2, 0, high.Z() / 2};
    poles(3) = high;
    return FaceWithin(
        {BRepBuilderAPI_MakeEdge(Handle(Geom_Curve)(new Geom_BezierCurve(poles))), axis});
  }

  /// Of about 10 mm, about the origin.
  TopoDS_Shape Upright(int kind) {
    const double a = Between(3, 6);
    const double b = Between(0.2, 0.7) * a;
    const gp_Ax2 base({0, 0, -a}, gp::DZ());
    recipe_ +=
        std::array{"sphere", "torus", "cone", "revolved ", "frustum", "cylinder", "box"}.at(kind);
    if (kind == 0) return BRepPrimAPI_MakeSphere(a);
    if (kind == 1) return BRepPrimAPI_MakeTorus(a, b);
    if (kind == 2) return BRepPrimAPI_MakeCone(base, a, 0, 2 * a);
    if (kind == 3) return BRepPrimAPI_MakeRevol(Profile(), gp::OZ());
    if (kind == 4) return BRepPrimAPI_MakeCone(base, b, a, 2 * a);
    if (kind == 5) return BRepPrimAPI_MakeCylinder(base, b, 2 * a);
    return BRepPrimAPI_MakeBox(gp_Pnt(-a, -b, -b), gp_Pnt(a, b, a));
  }

  TopoDS_Shape Boolean() {
    const TopoDS_Shape first = Upright(Below(4));
    const int operation = Below(3);
    recipe_ += std::array{" less ", " and ", " within "}.at(operation);
    const TopoDS_Shape upright = Upright(Below(7));
    const TopoDS_Shape second = BRepBuilderAPI_Transform(upright, Motion(4), /*copy*/ true);
    if (operation == 0) return BRepAlgoAPI_Cut(first, second);
    if (operation == 1) return BRepAlgoAPI_Fuse(first, second);
    return BRepAlgoAPI_Common(first, second);
  }

  /// All edges of a body are rounded, some by more than half of their own radius. Half of the
  /// bodies are first cut off at a slant.
  TopoDS_Shape Rounded() {
    recipe_ = "rounded ";
    const bool slanted = random_() < 0;
    TopoDS_Shape body = Upright(slanted ? std::array{0, 4, 5}.at(Below(3)) : 4 + Below(3));
    if (slanted) {
      const gp_XYZ tilt = random_.Vector() * 0.3 + gp_XYZ(0, 0, 1);
      const gp_Ax2 frame({0, 0, Between(0, 1)}, tilt);
      body = BRepAlgoAPI_Cut(body, BRepPrimAPI_MakeCylinder(frame, 20, 20));
    }
    BRepFilletAPI_MakeFillet fillet(body);
    const double radius = Between(0.3, 1.2);
    ShapeIndex seams;
    for (const TopoDS_Face& face : FacesOf(body)) {
      for (const TopoDS_Shape& edge : PartsOf(face, TopAbs_EDGE)) {
        if (BRep_Tool::IsClosed(TopoDS::Edge(edge), face) ||
            BRep_Tool::Degenerated(TopoDS::Edge(edge)))
          seams.Add(edge);
      }
    }
    for (const TopoDS_Shape& edge : PartsOf(body, TopAbs_EDGE)) {
      if (!seams.Contains(edge)) fillet.Add(radius, TopoDS::Edge(edge));
    }
    return fillet.Shape();
  }

  TopoDS_Shape Swept() {
    const int kind = Below(4);
    recipe_ = std::array{"revolved ", "part of a revolved ", "extruded ", "pipe"}.at(kind);
    if (kind == 3) {
      NCollection_Array1<gp_Pnt> poles(0, 3);
      for (int k = 0; k < 4; ++k)
        poles(k) = gp_XYZ(0, 0, 5 * k) + random_.Vector() * (k < 2 ? 0 : 3);
      const TopoDS_Wire path = BRepBuilderAPI_MakeWire(
          BRepBuilderAPI_MakeEdge(Handle(Geom_Curve)(new Geom_BezierCurve(poles))));
      const gp_Ax2 frame(gp::Origin(), gp::DZ(), {1, random_(), 0});
      return BRepOffsetAPI_MakePipe(path,
                                    FaceWithin({BRepBuilderAPI_MakeEdge(gp_Circ(frame, 1.5))}));
    }
    const TopoDS_Face profile = Profile();
    if (kind == 2)
      return BRepPrimAPI_MakePrism(profile, gp_Vec(gp_XYZ(0, 8, 0) + random_.Vector() * 3));
    return BRepPrimAPI_MakeRevol(profile, gp::OZ(), kind == 0 ? 2 * kPi : Between(0.5, 6));
  }

  Random random_;
  std::string recipe_;
};

}  // namespace

SeededSolid RevolvedSolid(unsigned seed) try {
  return SolidMaker(seed).Make(seed);
} catch (const Standard_Failure&) {
  return {};
}

}  // namespace occ_spatch::test
