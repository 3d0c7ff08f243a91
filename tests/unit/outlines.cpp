// Holes of every outline, with no options.

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_Common.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeWedge.hxx>
#include <BRep_Tool.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BezierCurve.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "tests/unit/filling.hpp"

namespace occ_spatch::test {
namespace {

const double kQuarter = std::tan(kPi / 8) / 2;  // The bulge of a quarter circle.

std::vector<std::vector<OutlineCorner>> Outlines() {
  std::vector<OutlineCorner> star(14);
  for (int k = 0; k < 14; ++k)
    star[k].point = (k % 2 == 0 ? 24 : 11) * gp_XY(std::cos(kPi * k / 7), std::sin(kPi * k / 7));
  const double q = kQuarter;
  return {{{{-20, 0}, 0.3}, {{20, 0}, 0.2}},                  // a lens
          {{{-20, 0}, 0.5}, {{20, 0}, -0.2}},                 // a crescent
          {{{-20, 0}, 0.5}, {{20, 0}, -0.5}, {{0, 0}, 0.5}},  // a comma, with a cusp
          {{{-15, -15}, -q}, {{15, -15}, -q}, {{15, 15}, -q}, {{-15, 15}, -q}},  // four cusps
          {{{0, -10}, std::tan(3 * kPi / 8) / 2}, {{-10, 0}}, {{-10, -10}}},     // a drop
          {{{-20, -15}}, {{20, -15}}, {{20, -5}}, {{-5, -5}}, {{-5, 20}}, {{-20, 20}}},
          {{{-15, -8}}, {{15, -8}, 0.5}, {{15, 8}}, {{-15, 8}, 0.5}},  // a slot, without corners
          star,
          RandomOutline(40, 24, 0.15, 9)};
}

TopoDS_Shape Extruded(const std::vector<OutlineCorner>& outline, double height) {
  return BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(WireOf(outline, 0), true).Face(),
                               gp_Vec(0, 0, height));
}

TopoDS_Shape Peg(double x, double y, double z, double radius, double height) {
  return BRepPrimAPI_MakeCylinder(gp_Ax2({x, y, z}, gp::DZ()), radius, height);
}

void CheckPlane(const TopoDS_Shape& solid, double z, int loops) {
  const Filled filled = Fill(OpenAt(solid, z));
  BOOST_REQUIRE(Size(filled.holes) == loops);
  for (const Hole& hole : filled.holes) {
    BOOST_TEST(
        (hole.surface == FillSurface::Plane && hole.island_of == (hole.number == 1 ? 0 : 1)));
  }
  BOOST_TEST(BRepAdaptor_Surface(filled.holes[0].faces.at(0)).GetType() == GeomAbs_Plane);
  BOOST_TEST(Count(filled.shape, TopAbs_FACE) == Count(solid, TopAbs_FACE));
  CheckClosed(filled.shape, Volume(solid), 1e-9);
}

/// Three parabolas on z = xy/20, with their ends this far apart.
TopoDS_Shape Parabolas(double gap) {
  const std::array<gp_XY, 3> corners{gp_XY(-10, -5), {12, -8}, {3, 14}};
  std::vector<TopoDS_Shape> edges;
  for (int k = 0; k < 3; ++k) {
    const gp_XY& a = corners[k];
    const gp_XY& b = corners[(k + 1) % 3];
    const std::array<gp_Pnt, 3> poles{
        gp_Pnt(a.X(), a.Y(), a.X() * a.Y() / 20 + gap),
        {(a + b).X() / 2, (a + b).Y() / 2, (a.X() * b.Y() + b.X() * a.Y()) / 40},
        {b.X(), b.Y(), b.X() * b.Y() / 20}};
    edges.push_back(BRepBuilderAPI_MakeEdge(
        Handle(Geom_Curve)(new Geom_BezierCurve(NCollection_Array1<gp_Pnt>(poles[0], 1, 3)))));
  }
  return MakeCompound(edges);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(outlines)

BOOST_AUTO_TEST_CASE(AnyWindowComesBackTangent) {
  for (const Body& body : {Sphere(), Cylinder()}) {
    std::vector<std::vector<TopoDS_Wire>> regions{
        {Circle({2, 3}, 22, 10)},
        {Circle({0, 0}, 24, 10), Circle({0, 0}, 8, 10)},
        {WireOf(RandomOutline(5, 28, 0, 1), 10), Circle({-6, 0}, 4, 10), Circle({7, 2}, 3, 10)}};
    for (const std::vector<OutlineCorner>& outline : Outlines())
      regions.push_back({WireOf(outline, 10)});
    for (int k = 0; k < Size(regions); ++k) {
      BOOST_TEST_CONTEXT("region " << k) {
        const Filled filled = Fill(Windowed(body, regions[k]));
        const Hole& hole = filled.holes.at(0);
        BOOST_TEST(std::all_of(filled.holes.begin(), filled.holes.end(), IsTangent));
        BOOST_TEST(Count(hole.faces.at(0), TopAbs_WIRE) == Size(regions[k]));
        BOOST_TEST(MeasureMiddle(hole.faces[0], body.distance).deviation < 0.01);
        CheckClosed(filled.shape, Volume(body.solid), 1e-3);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(FlatEndsArePlanes) {
  for (const std::vector<OutlineCorner>& outline : Outlines())
    CheckPlane(Extruded(outline, 7), 7, 1);
  CheckPlane(Peg(0, 0, 0, 6, 30), 30, 1);
  CheckPlane(BRepPrimAPI_MakeCone(20, 10, 5), 5, 1);
  CheckPlane(BRepPrimAPI_MakeCone(20, 0, 8), 0, 1);
  gp_Ax2 upright({0, 30, 0}, -gp::DY(), gp::DX());
  CheckPlane(BRepPrimAPI_MakeWedge(upright, 30, 4, 30, 15, 15, 15, 15), 0, 1);
  CheckPlane(FilletedBox(), 60, 1);
  BOOST_TEST(IsTangent(Fill(OpenAt(FilletedBox(), 60)).holes.at(0)));
}

BOOST_AUTO_TEST_CASE(BoresAndBossesAreIslands) {
  const TopoDS_Shape plate = BRepPrimAPI_MakeBox(50, 30, 8);
  const TopoDS_Shape bored = BRepAlgoAPI_Cut(plate, Peg(12, 15, -1, 5, 20));
  CheckPlane(bored, 8, 2);
  CheckPlane(BRepAlgoAPI_Fuse(bored, Peg(35, 15, 8, 7, 9)), 8, 3);
  CheckPlane(BRepAlgoAPI_Cut(BRepPrimAPI_MakeCone(20, 10, 5), Peg(0, 0, -1, 4, 20)), 0, 2);
  BOOST_TEST(
      (Refused(OpenAt(bored, 8), Under(Continuity::G1)).cause == HoleCause::NeighboursDisagree));
  FillOptions island;
  island.holes = {2};
  CheckClosed(Fill(OpenAt(bored, 8), island).shape, Volume(bored), 1e-9);
}

BOOST_AUTO_TEST_CASE(AHoleUnderAnotherIsNoIsland) {
  // A thin plate without its lid, and with a window in its bottom.
  const TopoDS_Shape plate =
      BRepAlgoAPI_Cut(BRepPrimAPI_MakeBox(50, 30, 1), Peg(20, 15, 0, 5, 0.5));
  std::vector<TopoDS_Face> missing;
  for (const TopoDS_Face& face : FacesOf(plate)) {
    if (Centre(face).Z() > 0.9 || Centre(face).Distance({20, 15, 0.4}) < 0.2)
      missing.push_back(face);
  }
  CheckClosed(Fill(Without(plate, missing)).shape, 1500, 1e-9);
}

BOOST_AUTO_TEST_CASE(ARimThatWrapsRoundIsUnrolled) {
  for (const double angle : {kPi, 1.4 * kPi}) {
    const TopoDS_Shape round = BRepPrimAPI_MakeCylinder(8, 25, angle);
    const TopoDS_Shape bored = BRepAlgoAPI_Cut(
        round, BRepPrimAPI_MakeCylinder(gp_Ax2({0, 4, 12}, gp::DY()), 2.5, 10).Shape());
    for (const TopoDS_Shape& solid : {round, bored}) {
      const std::vector<TopoDS_Face> faces = FacesOf(solid);
      const auto smaller = [](const TopoDS_Face& a, const TopoDS_Face& b) {
        return Area(a) < Area(b);
      };
      const Filled filled =
          Fill(Without(solid, {*std::max_element(faces.begin(), faces.end(), smaller)}));
      BOOST_TEST(Count(filled.shape, TopAbs_FACE) == Size(faces));
      BOOST_TEST((filled.holes.at(0).rim.at(0).continuity == Continuity::G0));
      CheckClosed(filled.shape, Volume(solid), 0.1);
    }
  }
}

BOOST_AUTO_TEST_CASE(EachSideHasItsOwnContinuity) {
  // A fillet between two flat ends.
  const TopoDS_Shape bar =
      Extruded({{{0, 0}}, {{20, 0}}, {{20, 15}, kQuarter}, {{15, 20}}, {{0, 20}}}, 30);
  const std::vector<TopoDS_Face> faces = FacesOf(bar);
  const TopoDS_Shape model = Without(bar, {faces[2]});
  const Filled filled = Fill(model);
  CheckClosed(filled.shape, Volume(bar), 1e-4);
  FillOptions options = Fitted();
  for (const HoleSide& side : filled.holes.at(0).rim) {
    const bool along = side.length > 29;
    BOOST_TEST((side.continuity == (along ? Continuity::G1 : Continuity::G0)));
    BOOST_TEST(std::abs(side.length - (along ? 30 : 2.5 * kPi)) < 1e-5);
    BOOST_TEST((along ? side.kink < 0.1 : std::abs(side.kink - 90) < 3));
    if (along) options.sides.push_back({1, side.number, Continuity::G2});
  }
  // Its ends are arcs, which no face can follow that leaves the flats without curvature.
  BOOST_TEST((Refused(model, options).cause == HoleCause::CurvaturesClash));
  options.sides = {{1, options.sides[0].side % 4 + 1, Continuity::G1}};
  BOOST_TEST((Refused(model, options).cause == HoleCause::NeighboursDisagree));
  options.sides = {{1, 5, Continuity::G0}};
  CHECK_FAILS(HoleFiller(model, options).Shape(), "there is no side 5: hole 1 has 4 sides");
}

BOOST_AUTO_TEST_CASE(OneSideCanBeG2) {
  FillOptions options = Fitted();
  options.curvature = 1;
  options.sides = {{1, 2, Continuity::G2}, {1, 4, Continuity::G0}};
  const Hole hole =
      Fill(Windowed(Ring(), {WireOf(RandomOutline(5, 25, 0, 3), 10)}), options).holes.at(0);
  BOOST_TEST((hole.rim.at(1).continuity == Continuity::G2 && hole.rim[1].curvature_jump <= 1));
  BOOST_TEST((hole.rim.at(3).continuity == Continuity::G0));
  BOOST_TEST((hole.rim.at(0).continuity == Continuity::G1));
}

BOOST_AUTO_TEST_CASE(AFillPassesThroughPoints) {
  FillOptions options = Fitted();
  for (const std::vector<gp_Pnt>& points :
       {std::vector<gp_Pnt>{{0, 0, 53}}, {{6, 0, 51}, {-7, 3, 48.5}}}) {
    options.through = points;
    for (const TopoDS_Wire& wire :
         {Circle({0, 0}, 25, 10), WireOf(RandomOutline(5, 28, 0, 2), 10)}) {
      const Hole hole = Fill(Windowed(Sphere(), {wire}), options).holes.at(0);
      BOOST_TEST(IsTangent(hole));
      for (const gp_Pnt& point : points)
        BOOST_TEST(Projector(hole.faces.at(0))(point).distance <= 1e-3);
    }
  }
  options.through = {{50, 40, 70}};
  BOOST_TEST(
      Projector(Fill(LidlessBox(), options).holes.at(0).faces.at(0))({50, 40, 70}).distance <=
      1e-3);
  options.through = {{300, 40, 60}};
  BOOST_TEST(Has(Refused(LidlessBox(), options).problem, "is not over the hole"));
}

BOOST_AUTO_TEST_CASE(CurvesAloneAreFilled) {
  const TopoDS_Shape face = Fill(Parabolas(0)).shape;
  BOOST_REQUIRE(face.ShapeType() == TopAbs_FACE);
  BOOST_TEST(Projector(face)({1, -6.5, -6.5 / 20}).distance < 1e-3);
  CHECK_FAILS(HoleFiller(Parabolas(0.02)).Shape(), "it is 0.02 mm to the next end");
  BOOST_TEST(Fill(Parabolas(0.02), Limits(0.03, 0.1, Continuity::Auto)).shape.ShapeType() ==
             TopAbs_FACE);

  const TopoDS_Shape washer =
      Fill(MakeCompound({Circle({0, 0}, 9, 3), Circle({1, 0}, 4, 3)})).shape;
  BOOST_TEST(std::abs(Area(washer) - kPi * (81 - 16)) < 1e-3);
  HoleFiller beside(MakeCompound({LidlessBox(), Circle({0, 0}, 9, -5), Parabolas(1)}));
  BOOST_TEST((Count(beside.Shape(), TopAbs_SOLID) == 1 && Count(beside.Shape(), TopAbs_FACE) == 7));
  BOOST_TEST(Has(beside.Notes().at(0), "close no loop"));
}

// Fillets often end in a tiny span, where the speed of their edges changes abruptly.
BOOST_AUTO_TEST_CASE(APcurveFollowsATinySpan) {
  std::vector<TopoDS_Shape> edges = PartsOf(Parabolas(0), TopAbs_EDGE);
  double first = 0;
  double last = 0;
  const Handle(Geom_BSplineCurve) curve =
      GeomConvert::CurveToBSplineCurve(BRep_Tool::Curve(TopoDS::Edge(edges[0]), first, last));
  curve->InsertKnot(5e-4);
  curve->SetKnot(2, 1e-3);
  edges[0] = BRepBuilderAPI_MakeEdge(Handle(Geom_Curve)(curve));
  HoleFiller filler(MakeCompound(edges));
  const TopoDS_Face face = filler.Report().at(0).faces.at(0);
  for (const TopoDS_Shape& edge : PartsOf(face, TopAbs_EDGE)) {
    const BRepAdaptor_Curve own(TopoDS::Edge(edge));
    const BRepAdaptor_Curve on_face(TopoDS::Edge(edge), face);
    for (const double t : {3e-4, 1e-3, 3e-3, 0.01, 0.5})
      BOOST_TEST(own.Value(t).Distance(on_face.Value(t)) < 1e-3);
  }
}

BOOST_AUTO_TEST_CASE(CurvesAlongASheetContinueIt) {
  const TopoDS_Shape sheet =
      BRepBuilderAPI_MakeFace(WireOf({{{0, 0}}, {{-9, 0}}, {{-9, 9}}, {{0, 9}}}, 0));
  const Filled filled = Fill(MakeCompound({sheet, WireOf({{{0, 0}}, {{6, 4}}, {{0, 9}}}, 0)}));
  BOOST_TEST((filled.shape.ShapeType() == TopAbs_SHELL && FreeEdges(filled.shape) == 5));
  BOOST_TEST(std::abs(Area(filled.shape) - (81 + 27)) < 1e-9);
}

BOOST_AUTO_TEST_CASE(SheetsAndSliversStayOpen) {
  const TopoDS_Shape wall = FacesOf(BRepPrimAPI_MakeCylinder(8, 25, kPi).Shape()).front();
  const TopoDS_Shape saddle = BRepAlgoAPI_Common(FreeFormFace(), Peg(50, 50, -50, 30, 100));
  const std::vector<TopoDS_Face> box = FacesOf(LidlessBox());
  for (const TopoDS_Shape& sheet :
       {TopoDS_Shape(FreeFormFace()), wall, saddle, MakeCompound({box[0], box[2]}),
        BRepBuilderAPI_MakeFace(Circle({0, 0}, 5, 0)).Shape(),
        BRepBuilderAPI_MakeFace(WireOf({{{0, 0}}, {{50, 0}}, {{20, 1e-4}}}, 0)).Shape()}) {
    const Filled filled = Fill(sheet);
    BOOST_TEST((filled.holes.at(0).outer_rim && !filled.holes[0].filled));
    BOOST_TEST(Count(filled.shape, TopAbs_SOLID) == 0);
  }
}

BOOST_AUTO_TEST_CASE(ABodyThatSticksOutIsNoVoid) {
  // Both its vertices are inside.
  const TopoDS_Shape ball = BRepPrimAPI_MakeSphere(gp_Ax2({50, 40, 50}, gp::DX()), 15);
  const TopoDS_Shape both = Fill(MakeCompound({LidlessBox(), ball})).shape;
  BOOST_TEST(Count(both, TopAbs_SOLID) == 2);
  BOOST_TEST(std::abs(Volume(both) - 480'000 - Volume(ball)) < 1e-3);
}

BOOST_AUTO_TEST_CASE(AFillDoesNotRunThroughItsBody) {
  // A mast on the floor of the box, wide or thin, reaches through the missing lid.
  for (const double radius : {20.0, 0.3}) {
    const TopoDS_Shape floor =
        BRepAlgoAPI_Cut(FacesOf(LidlessBox())[4], Peg(43, 37, 0, radius, 90));
    std::vector<TopoDS_Shape> faces{floor, OpenAt(Peg(43, 37, 0, radius, 90), 0),
                                    OpenAt(LidlessBox(), 0)};
    const Hole hole = Refused(MakeCompound(faces));
    BOOST_TEST((hole.cause == HoleCause::Collides));
    BOOST_TEST(Has(hole.problem, ", 60)"));
  }
  // A lid that is pressed through the floor.
  FillOptions options = Fitted();
  options.through = {{0, 0, -0.5}};
  const TopoDS_Shape can = OpenAt(Peg(0, 0, 0, 10, 2), 2);
  BOOST_TEST((Refused(can, options).cause == HoleCause::Collides));
}

BOOST_AUTO_TEST_CASE(CapsOnBothEndsOfABoreAreAGuess) {
  const TopoDS_Shape bored =
      BRepAlgoAPI_Cut(BRepPrimAPI_MakeBox(50, 30, 8), Peg(12, 15, -1, 5, 20));
  std::vector<TopoDS_Face> wall;
  for (const TopoDS_Face& face : FacesOf(bored)) {
    if (BRepAdaptor_Surface(face).GetType() == GeomAbs_Cylinder) wall.push_back(face);
  }
  const Filled capped = Fill(Without(bored, wall));
  BOOST_TEST((capped.holes.at(0).facing == 2 && capped.holes.at(1).facing == 1));
  BOOST_TEST(Fill(OpenAt(OpenAt(Peg(0, 0, 0, 5, 20), 0), 20)).holes.at(0).facing == 0);
}

BOOST_AUTO_TEST_CASE(RandomOutlinesCloseOrSayWhyNot) {
  int closed = 0;
  for (unsigned seed = 0; seed < 12; ++seed) {
    std::vector<OutlineCorner> outline =
        RandomOutline(4 + 2 * static_cast<int>(seed), 26, 0.8, seed);
    // A sliver, a neck of a thousandth of a mm, and a neck of nothing.
    for (OutlineCorner& corner : outline)
      corner.point.SetY(corner.point.Y() * (seed % 4 == 1 ? 0.002 : 1));
    if (seed % 4 > 1) {
      outline[0].point = (seed % 4 == 2 ? 1e-3 : 0) * outline[0].point.Normalized();
      outline[outline.size() / 2].point = {0, 0};
    }
    const Body body = seed % 3 == 0 ? Ring() : seed % 3 == 1 ? Sphere() : Cylinder();
    FillOptions options = Fitted();
    options.partial = true;
    for (const Hole& hole : Fill(Windowed(body, {WireOf(outline, 10)}), options).holes) {
      BOOST_TEST(
          (hole.filled || (hole.cause != HoleCause::None && hole.cause != HoleCause::Internal)));
      if (!hole.filled) continue;
      const Middle middle = MeasureMiddle(hole.faces.at(0), body.distance);
      BOOST_TEST((!middle.folds && middle.deviation < 0.02), "seed " << seed);
      ++closed;
    }
  }
  BOOST_TEST(closed >= 12);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
