// Imports become solids: cracks are sewn, clutter is sorted out, and nothing sound is harmed.

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <Geom_BezierSurface.hxx>
#include <TopExp.hxx>
#include <TopoDS_Solid.hxx>
#include <nlohmann/json.hpp>

#include "occ_spatch/brep/faces.hpp"
#include "tests/support/imports.hpp"
#include "tests/unit/filling.hpp"

namespace occ_spatch::test {
namespace sewing_cases {

using Shapes = std::vector<TopoDS_Shape>;

TopoDS_Shape Block(const gp_Pnt& corner = {}, const gp_XYZ& size = {40, 30, 20}) {
  return BRepPrimAPI_MakeBox(corner, size.X(), size.Y(), size.Z()).Shape();
}

TopoDS_Shape Flat(const std::vector<gp_Pnt>& corners) {
  BRepBuilderAPI_MakePolygon polygon;
  for (const gp_Pnt& corner : corners) polygon.Add(corner);
  polygon.Close();
  return BRepBuilderAPI_MakeFace(polygon.Wire()).Shape();
}

TopoDS_Shape Lid(double from, double to, double z) {
  return Flat({{from, 0, z}, {to, 0, z}, {to, 30, z}, {from, 30, z}});
}

Shapes operator+(Shapes a, const Shapes& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

Shapes Walls() { return LooseFaces(OpenAt(Block(), 20)); }

/// A lid whose front edge bows away from the wall, by 3/4 of the mean of two offsets at most.
TopoDS_Shape BowedLid(double first, double second) {
  NCollection_Array2<gp_Pnt> poles(0, 3, 0, 1);
  for (int i = 0; i < 4; ++i) {
    const double offset = i == 1 ? first : i == 2 ? second : 0;
    poles(i, 0) = {40.0 * i / 3, offset, 20 + offset};
    poles(i, 1) = {40.0 * i / 3, 30, 20};
  }
  return BRepBuilderAPI_MakeFace(Handle(Geom_Surface)(new Geom_BezierSurface(poles)), 1e-7).Shape();
}

FillOptions Sewing(std::optional<double> limit, bool solid = false) {
  FillOptions options;
  options.sew = limit;
  options.solid = solid;
  return options;
}

struct Expected {
  int solids = 1;
  int faces = 6;
  double volume = 24'000;
};

void CheckSolids(const TopoDS_Shape& shape, const Expected& expected) {
  BOOST_TEST(IsValid(shape));
  BOOST_TEST(Count(shape, TopAbs_SOLID) == expected.solids);
  BOOST_TEST(Count(shape, TopAbs_FACE) == expected.faces);
  double volume = 0;
  for (const TopoDS_Shape& solid : PartsOf(shape, TopAbs_SOLID)) volume += Volume(solid);
  BOOST_TEST(std::abs(volume - expected.volume) <= 2e-3 * expected.volume);
}

TopoDS_Shape ThroughStep(const TopoDS_Shape& shape) {
  const Workspace space;
  WriteStep(shape, space.Path("a.step"));
  return ReadShape(space.Path("a.step"));
}

/// As it is, and in other sizes, places and orders.
void CheckAnywhere(const Shapes& faces, const Expected& expected) {
  unsigned seed = 0;
  for (const double scale : {1.0, 0.05, 37.0}) {
    BOOST_TEST_INFO_SCOPE("scale " << scale);
    gp_Trsf move;
    move.SetRotation({{100, 0, -50}, {1, 2, 3}}, seed);
    move.SetScaleFactor(scale);
    const TopoDS_Shape model = MakeCompound(Shaken(faces, 0, ++seed));
    const TopoDS_Shape result =
        HoleFiller(BRepBuilderAPI_Transform(model, move, true).Shape()).Shape();
    CheckSolids(result, {expected.solids, expected.faces, expected.volume * std::pow(scale, 3)});
  }
}

std::string NotesOf(HoleFiller& filler) {
  std::string text;
  for (const std::string& note : filler.Notes()) text += note + '\n';
  return text;
}

TopoDS_Shape AsSolid(const TopoDS_Shape& shell) {
  TopoDS_Solid solid;
  BRep_Builder().MakeSolid(solid);
  BRep_Builder().Add(solid, shell);
  return solid;
}

TopoDS_Shape Lens() {
  return FacesOf(BRepPrimAPI_MakeSphere(50, 1.0, 1.5707963267948966).Shape()).front();
}

BOOST_AUTO_TEST_SUITE(sewing)

BOOST_AUTO_TEST_CASE(CracksOfEveryKindAreSewn) {
  CheckAnywhere(Walls() + Shapes{Lid(0, 40, 20.01)}, {});
  CheckAnywhere(Walls() + Shapes{Lid(-0.01, 40.01, 20)}, {});
  CheckAnywhere(Walls() + Shapes{BowedLid(0.01, 0.01)}, {});
  CheckAnywhere(Walls() + Shapes{BowedLid(0.02, -0.02)}, {});
  CheckAnywhere(Walls() + Shapes{Lid(0, 15, 20.004), Lid(15.003, 40, 19.998)}, {1, 7});
}

BOOST_AUTO_TEST_CASE(TheReportTellsTheWidestCrack) {
  HoleFiller filler(MakeCompound(Walls() + Shapes{BowedLid(0.01, 0.01)}));
  BOOST_TEST(filler.Healed().cracks == 1);
  BOOST_TEST(std::abs(filler.Healed().widest_crack - 0.0075 * std::sqrt(2)) < 1e-5);
  BOOST_TEST(filler.Healed().widest_crack_place.Distance({20, 0, 20}) < 0.02);
  // One crack loosens only its own edge.
  int loose = 0;
  for (const TopoDS_Shape& edge : PartsOf(filler.Shape(), TopAbs_EDGE))
    loose += BRep_Tool::Tolerance(TopoDS::Edge(edge)) > 1e-5 ? 1 : 0;
  BOOST_TEST(loose == 1);
}

BOOST_AUTO_TEST_CASE(ACrackThatIsTooWideComesWithTheLimitThatClosesIt) {
  for (const TopoDS_Shape& lid : {Lid(0, 40, 20.035), BowedLid(0.1, 0.1), BowedLid(0.3, -0.3)}) {
    const TopoDS_Shape model = MakeCompound(Walls() + Shapes{lid});
    const Hole hole = Refused(model);
    BOOST_TEST((hole.cause == HoleCause::Crack));
    BOOST_TEST(Has(hole.problem, "--sew"));
    HoleFiller wider(model, Sewing(hole.crack));
    BOOST_TEST((IsValid(wider.Shape()) && wider.Shape().ShapeType() == TopAbs_SOLID));
    BOOST_TEST(wider.Healed().widest_crack > 0.85 * hole.crack);
  }
  const TopoDS_Shape narrow = MakeCompound(Walls() + Shapes{Lid(0, 40, 20.01)});
  BOOST_TEST((Refused(narrow, Sewing(0)).cause == HoleCause::Crack));
  CHECK_FAILS(HoleFiller(narrow, Sewing(-1)), "the widest crack to sew must be 0 or more");
}

BOOST_AUTO_TEST_CASE(ShakenPartsComeBack) {
  for (unsigned seed = 1; seed <= 8; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    const TopoDS_Shape part = SeededPart(seed);
    const Expected whole{1, Count(part, TopAbs_FACE), Volume(part)};
    Shapes faces = LooseFaces(part);
    const TopoDS_Shape sewn = HoleFiller(MakeCompound(Shaken(faces, 0.02, seed))).Shape();
    CheckSolids(sewn, whole);
    CheckSolids(ThroughStep(sewn), whole);
    faces.erase(faces.begin() + seed - 1);
    const TopoDS_Shape filled = HoleFiller(MakeCompound(Shaken(faces, 0.02, seed))).Shape();
    CheckSolids(filled, whole);
    CheckSolids(ThroughStep(filled), whole);
  }
}

BOOST_AUTO_TEST_CASE(CirclesMeetWhereverTheyStart) {
  Shapes faces = LooseFaces(BRepPrimAPI_MakeCylinder(10, 30).Shape());
  gp_Trsf turn;
  turn.SetRotation(gp::OZ(), 1);
  faces[0].Move(turn);
  CheckAnywhere(Shaken(faces, 0.005, 1), {1, 3, 3000 * 3.14159265});
  const Shapes tiles = TiledBlock(60);
  CheckSolids(HoleFiller(MakeCompound(Shaken(tiles, 0.01, 1))).Shape(),
              {1, Size(tiles), Volume(HoleFiller(MakeCompound(tiles)).Shape())});
}

BOOST_AUTO_TEST_CASE(ThinWallsAndNarrowFacesSurvive) {
  const TopoDS_Shape shim = Block({}, {120, 100, 0.03});
  CheckAnywhere(LooseFaces(shim), {1, 6, 360});
  CheckAnywhere(LooseFaces(Without(shim, {FacesOf(shim)[0]})), {1, 6, 360});
  const TopoDS_Shape chamfered =
      BRepPrimAPI_MakePrism(
          Flat({{0, 0, 0}, {80, 0, 0}, {80, 59.97, 0}, {79.97, 60, 0}, {0, 60, 0}}),
          gp_Vec(0, 0, 100))
          .Shape();
  CheckAnywhere(Shaken(LooseFaces(chamfered), 0.003, 1), {1, 7, 480'000});
  CheckAnywhere(LooseFaces(Without(chamfered, {FacesOf(chamfered)[2]})), {1, 7, 480'000});
  // Two sheets that lie on each other are no body.
  const TopoDS_Shape apart = HoleFiller(MakeCompound({Lid(0, 40, 0), Lid(0, 40, 0.01)})).Shape();
  BOOST_TEST(FreeEdges(apart) == 8);
}

BOOST_AUTO_TEST_CASE(BodiesThatTouchStayApart) {
  CheckAnywhere(LooseFaces(Block()) + LooseFaces(Block({40, 0, 0})), {2, 12, 48'000});
  CheckAnywhere(LooseFaces(Block()) + LooseFaces(Block({40, 30, 0})), {2, 12, 48'000});
  CheckAnywhere(LooseFaces(Block()) + LooseFaces(Block({0, 0, 20}, {15, 30, 10})), {2, 12, 28'500});
  Shapes stack;
  for (int k = 0; k < 18; ++k) {
    const std::div_t column = std::div(k % 9, 3);
    stack = stack + LooseFaces(Block({40.0 * column.quot, 30.0 * column.rem, k < 9 ? 0.0 : 20.0}));
  }
  CheckAnywhere(stack, {18, 108, 18 * 24'000});
}

BOOST_AUTO_TEST_CASE(DuplicatesAreDroppedAndSheetsStay) {
  const Shapes box = LooseFaces(Block());
  const Shapes again = LooseFaces(Block());
  CheckAnywhere(box + Shapes{again[5]}, {});
  CheckAnywhere(box + Shapes{again[0], again[2], again[5], Lid(0, 40, 20)}, {});
  CheckAnywhere(box + again, {});
  CheckAnywhere(box + Shapes{Lid(40, 70, 20)}, {1, 7});
  CheckAnywhere(box + Shapes{Flat({{0, 0, 0}, {40, 0, 0}, {40, 30, 20}, {0, 30, 20}})}, {1, 7});
  HoleFiller filler(MakeCompound(box + Shapes{again[5]}));
  BOOST_TEST(Has(NotesOf(filler), "1 duplicate face is dropped"));
  BOOST_TEST(filler.IsDeleted(again[5]) != filler.IsDeleted(box[5]));
}

BOOST_AUTO_TEST_CASE(AnEdgeOfThreeFacesBlocksNothing) {
  BRepBuilderAPI_Sewing sewing(1e-6, true, true, true, /*non-manifold*/ true);
  for (const TopoDS_Shape& face : Walls() + Shapes{Lid(40, 70, 0)}) sewing.Add(face);
  sewing.Perform();
  CheckSolids(HoleFiller(sewing.SewedShape()).Shape(), {1, 7});
}

BOOST_AUTO_TEST_CASE(FacesAndEdgesOfNoSizeAreDropped) {
  const TopoDS_Shape sliver = Flat({{0, 0, 20}, {40, 0, 20}, {17, 1e-5, 20}});
  const TopoDS_Shape lid =
      Flat({{0, 0, 20}, {40, 0, 20}, {40, 1e-5, 20}, {40, 30, 20}, {0, 30, 20}});
  HoleFiller filler(MakeCompound(Walls() + Shapes{sliver, lid}));
  CheckSolids(filler.Shape(), {});
  BOOST_TEST((filler.Healed().faces_of_no_size == 1 && filler.Healed().edges_of_no_size == 1));
  BOOST_TEST(filler.IsDeleted(sliver));
}

BOOST_AUTO_TEST_CASE(AFlatTipIsSewnShut) {
  // A pillow: one face that goes round, and is flat at both ends.
  NCollection_Array2<gp_Pnt> poles(0, 3, 0, 2);
  for (int j = 0; j < 3; ++j) {
    const double bulge = j == 1 ? 20 : 0;
    poles(0, j) = poles(3, j) = {0, 25.0 * j, 0};
    poles(1, j) = {40, 25.0 * j, bulge};
    poles(2, j) = {40, 25.0 * j, -bulge};
  }
  const Handle(Geom_Surface) surface = new Geom_BezierSurface(poles);
  // Each section has the area 0.3 × 40 × its bulge, whose mean is a third of 20.
  CheckSolids(HoleFiller(BRepBuilderAPI_MakeFace(surface, 1e-7).Shape()).Shape(),
              {1, 2, 0.3 * 40 * 20 / 3 * 50});
}

BOOST_AUTO_TEST_CASE(ConstructionGeometryIsLeftAlone) {
  const gp_Ax2 axis({20, 15, 8}, gp::DZ());
  const TopoDS_Shape part =
      BRepAlgoAPI_Cut(Block(), BRepPrimAPI_MakeCylinder(axis, 3, 20).Shape()).Shape();
  const TopoDS_Shape thread = FacesOf(BRepPrimAPI_MakeCylinder(axis, 4, 12).Shape()).front();
  const Shapes clutter{thread, Circle({8, 8}, 3, 20)};
  CheckAnywhere(Shapes{part} + clutter, {1, 9, Volume(part)});
  CheckAnywhere(LooseFaces(part) + clutter, {1, 9, Volume(part)});
  CheckAnywhere({part, thread, Circle({20, 15}, 4, 20)}, {1, 9, Volume(part)});
  const TopoDS_Shape model = MakeCompound(Shapes{part} + clutter);
  for (const Hole& hole : FindHoles(model)) BOOST_TEST(hole.construction);
  CheckSolids(HoleFiller(model, Sewing({}, true)).Shape(), {1, 9, Volume(part)});
  FillOptions chosen;
  chosen.holes = {3};
  BOOST_TEST(Count(HoleFiller(model, chosen).Shape(), TopAbs_FACE) == 10);
  CheckAnywhere(Walls() + Shapes{Block({40, 0, 0})}, {2, 12, 48'000});
}

BOOST_AUTO_TEST_CASE(APanelIsClosedOnlyIfASolidIsMeant) {
  const double height = 50 * (1 - std::sin(1.0));
  const Expected cap{1, 2, 3.14159265 * height * height * (50 - height / 3)};
  CheckAnywhere({Lens()}, {0, 1, 0});
  CheckSolids(HoleFiller(Lens(), Sewing({}, true)).Shape(), cap);
  CheckSolids(HoleFiller(AsSolid(Without(Lens(), {}))).Shape(), cap);
  BOOST_TEST(HoleFiller(Lens()).Healed().open_bodies == 1);
  FillOptions one = Sewing({}, true);
  one.holes = {1};
  CHECK_FAILS(HoleFiller(MakeCompound({Lens(), LidlessBox()}), one).Shape(),
              "solids were asked for, but 1 body is open");
}

BOOST_AUTO_TEST_CASE(ASeparateSolidInsideIsNoVoid) {
  const TopoDS_Shape pebble = Block({5, 5, 5}, {5, 5, 3});
  CheckSolids(HoleFiller(MakeCompound({OpenAt(Block(), 20), pebble})).Shape(), {2, 12, 24'075});
  const auto faces = [](const TopoDS_Shape& shape) { return PartsOf(shape, TopAbs_FACE); };
  CheckSolids(HoleFiller(MakeCompound(faces(Block()) + faces(pebble))).Shape(), {2, 12, 24'075});
  HoleFiller hollow(MakeCompound(faces(Block()) + faces(pebble.Reversed())));
  CheckSolids(hollow.Shape(), {1, 12, 23'925});
  BOOST_TEST(Has(NotesOf(hollow), "taken for a void"));
}

BOOST_AUTO_TEST_CASE(AnInvalidSolidIsMendedOrNamed) {
  std::vector<TopoDS_Face> faces = FacesOf(Block());
  faces[2].Reverse();
  HoleFiller turned(MakeBody(faces, true));
  CheckSolids(turned.Shape(), {});
  BOOST_TEST(turned.Healed().mended_solids == 1);
  BOOST_TEST(FacesOf(turned.Shape()).size() == 6);

  const TopoDS_Shape bow_tie = Flat({{0, 0, 0}, {40, 30, 0}, {40, 0, 0}, {0, 20, 0}});
  const TopoDS_Shape crossed = BRepPrimAPI_MakePrism(bow_tie, gp_Vec(0, 0, 20)).Shape();
  HoleFiller filler(MakeCompound(LooseFaces(crossed)));
  BOOST_TEST(Count(filler.Shape(), TopAbs_SOLID) == 0);
  BOOST_TEST(Has(NotesOf(filler), "1 closed body is not valid"));
  CHECK_FAILS(HoleFiller(crossed, Sewing({}, true)).Shape(), "closed but not valid");
}

BOOST_AUTO_TEST_CASE(TheHistoryFollowsCutEdges) {
  const TopoDS_Shape model = MakeCompound(Walls() + Shapes{Lid(0, 15, 20.004), Lid(15, 40, 20)});
  const std::string before = RenderShape(model, ShapeFormat::Brep, {});
  HoleFiller filler(model);
  ShapeIndex result;
  TopExp::MapShapes(filler.Shape(), result);
  int cut = 0;
  for (const TopAbs_ShapeEnum type : {TopAbs_FACE, TopAbs_EDGE, TopAbs_VERTEX}) {
    for (const TopoDS_Shape& part : PartsOf(model, type)) {
      BOOST_TEST(!filler.Modified(part).IsEmpty());
      cut += filler.Modified(part).Size() - 1;
      for (const TopoDS_Shape& image : filler.Modified(part)) BOOST_TEST(result.Contains(image));
    }
  }
  BOOST_TEST(cut == 2);
  BOOST_TEST((RenderShape(model, ShapeFormat::Brep, {}) == before));
}

BOOST_AUTO_TEST_CASE(TheCommandTellsOfCracksAndSolids) {
  const Workspace space;
  BRepTools::Write(MakeCompound(Walls() + Shapes{Lid(0, 40, 20.01)}), space.Path("a.brep").c_str());
  BOOST_TEST(
      Has(space.Shell("occ-spatch info a.brep").out, "fill would sew 1 crack, 0.01 mm wide at"));
  BOOST_TEST(Has(space.Shell("occ-spatch fill a.brep -o b.step --solid").out, "sewed 1 crack"));
  const auto report =
      nlohmann::json::parse(space.Shell("occ-spatch fill a.brep -o b.step --json").out);
  BOOST_TEST(std::abs(report["healing"]["widest_crack"].get<double>() - 0.01) < 1e-9);

  BRepTools::Write(Lid(0, 40, 0), space.Path("sheet.brep").c_str());
  BOOST_TEST(space.Shell("occ-spatch fill sheet.brep -o c.step --solid").code == 1);
  const Ending partial =
      space.Shell("occ-spatch fill sheet.brep -o c.step --solid --partial --json");
  BOOST_TEST((partial.code == 1 && std::filesystem::exists(space.Path("c.step"))));
  BOOST_TEST(Has(partial.out, "not_solid"));

  BRepTools::Write(MakeCompound(Shaken(TiledBlock(100), 0.01, 1)), space.Path("many.brep").c_str());
  const Ending many = space.Shell("occ-spatch fill many.brep -o d.step --sew 0");
  BOOST_TEST(Has(many.err, "more holes cannot be filled for the same cause, crack"));
  BOOST_TEST(std::count(many.err.begin(), many.err.end(), '\n') <= 4);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sewing_cases
}  // namespace occ_spatch::test
