// Topology, options and history of a fill.

#include <algorithm>
#include <cmath>

#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>

#include "occ_spatch/brep/faces.hpp"
#include "tests/support/imports.hpp"
#include "tests/unit/filling.hpp"

namespace occ_spatch::test {
namespace {

/// The faces without their topology, and every third turned over.
TopoDS_Shape Loose(const TopoDS_Shape& shape) { return MakeCompound(LooseFaces(shape)); }

TopoDS_Face FirstSphere(const TopoDS_Shape& shape) {
  const std::vector<TopoDS_Face> faces = FacesOf(shape);
  return *std::find_if(faces.begin(), faces.end(), [](const TopoDS_Face& face) {
    return BRepAdaptor_Surface(face).GetType() == GeomAbs_Sphere;
  });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(holes)

BOOST_AUTO_TEST_CASE(AFilletedBoxGetsItsCornersBack) {
  CheckClosed(Fill(CornerlessBox()).shape, Volume(FilletedBox()), 1e-4);
  CheckClosed(Fill(CornerlessBox(), Limits(1e-5, 1e-3)).shape, Volume(FilletedBox()), 1e-4);
}

BOOST_AUTO_TEST_CASE(OtherFacesKeepTheirGeometryAndAreTraced) {
  const TopoDS_Shape model = CornerlessBox();
  HoleFiller filler(model);
  for (const TopoDS_Face& face : FacesOf(model)) {
    BOOST_REQUIRE(filler.Modified(face).Extent() == 1);
    TopLoc_Location location;
    BOOST_TEST((BRep_Tool::Surface(TopoDS::Face(filler.Modified(face).First()), location) ==
                BRep_Tool::Surface(face, location)));
  }
  BOOST_TEST(filler.Modified(model).First().IsSame(filler.Shape()));
}

BOOST_AUTO_TEST_CASE(LooseTurnedAndMovedFacesAreSewnFirst) {
  gp_Trsf move;
  move.SetRotation({{5, 0, 0}, {1, 2, 3}}, 0.7);
  CheckClosed(Fill(Loose(CornerlessBox()).Moved(move)).shape, Volume(FilletedBox()), 1e-4);
}

BOOST_AUTO_TEST_CASE(FormsAndDegreesAreHonoured) {
  gp_Trsf move;
  move.SetTranslation(gp_Vec(500, 0, 0));
  for (const auto& [form, max_degree] :
       {std::pair(Form::Split, 25), {Form::Fit, 3}, {Form::Auto, 3}, {Form::Collapsed, 25}}) {
    FillOptions options = Fitted();
    options.conversion.form = form;
    options.conversion.max_degree = max_degree;
    const TopoDS_Shape result = Fill(CornerlessBox().Moved(move), options).shape;
    CheckClosed(result, Volume(FilletedBox()), 3e-4);
    BOOST_TEST(Count(result, TopAbs_FACE) ==
               18 + (form == Form::Split || form == Form::Fit ? 24 : 8));
    BOOST_TEST(BRepAdaptor_Surface(FacesOf(result).back()).UDegree() <= max_degree);
  }
}

BOOST_AUTO_TEST_CASE(WindowsInCurvedFacesClose) {
  for (const int sides : {5, 6, 9}) {
    CheckClosed(Fill(WithWindow(TorusFace(), Window(sides, {2, 1}, {0.35, 0.7}))).shape,
                Volume(TorusFace()), 2e-3);
    const TopoDS_Face sheet = WithWindow(FreeFormFace(), Window(sides, {0.5, 0.5}, {0.25, 0.22}));
    const std::vector<Hole> holes = FindHoles(sheet);
    BOOST_REQUIRE(holes.size() == 2);
    BOOST_TEST((holes[0].outer_rim && !holes[1].outer_rim && holes[1].sides == sides));
    BOOST_TEST(FreeEdges(Fill(sheet).shape) == 4);
  }
}

BOOST_AUTO_TEST_CASE(ACagesSolidClosesAtTheTightestLimits) {
  const std::vector<SPatch> patches = ReadSPatches(Source("samples/stand.obj")).patches;
  for (const int sides : {3, 4, 5, 6}) {
    std::vector<SPatch> others = patches;
    const auto missing = std::find_if(others.begin(), others.end(),
                                      [&](const SPatch& p) { return p.Sides() == sides; });
    others.erase(missing);
    const TopoDS_Shape result = Fill(Converter(others).Shape(), Limits(1e-7, 1e-4)).shape;
    BOOST_TEST(result.ShapeType() == TopAbs_SOLID);
  }
}

BOOST_AUTO_TEST_CASE(SmoothlyJoinedEdgesAreOneSide) {
  std::vector<SPatch> patches = FromCage(Torus(8, 8));
  patches.erase(patches.begin() + 9, patches.begin() + 11);
  const TopoDS_Shape model = Converter(patches).Shape();
  BOOST_TEST(FreeEdges(model) == 6);
  BOOST_TEST(FindHoles(model).at(0).sides == 4);
  BOOST_TEST(Fill(model, Limits(0.05, 1)).shape.ShapeType() == TopAbs_SOLID);
}

BOOST_AUTO_TEST_CASE(HolesThatTouchInACornerStayTwo) {
  const TopoDS_Shape solid = Converter(FromCage(Torus(8, 8))).Shape();
  CheckClosed(Fill(Without(solid, {FacesOf(solid)[9], FacesOf(solid)[18]})).shape, Volume(solid),
              2e-4);
  // Here the two faces at the pinch each have a vertex of their own.
  std::vector<SPatch> patches = FromCage(Torus(8, 8));
  for (const int p : {18, 9}) patches.erase(patches.begin() + p);
  CheckClosed(Fill(Converter(patches).Shape()).shape, Volume(solid), 2e-4);
}

BOOST_AUTO_TEST_CASE(TheOrderOfTheEdgesHasNoEffect) {
  const TopoDS_Face window = WithWindow(TorusFace(), Window(5, {2, 1}, {0.35, 0.7}));
  std::vector<SupportedEdge> edges;
  for (const TopoDS_Shape& edge : PartsOf(PartsOf(window, TopAbs_WIRE).back(), TopAbs_EDGE))
    edges.push_back({TopoDS::Edge(edge), window});
  const std::string before = RenderShape(window, ShapeFormat::Brep, {});
  for (const bool supported : {true, false}) {
    for (SupportedEdge& edge : edges) edge.face = supported ? window : TopoDS_Face();
    const TopoDS_Face first = TopoDS::Face(HoleFiller(edges).Shape());
    BOOST_TEST(IsValid(first));
    for (int round = 0; round < 4; ++round) {
      std::swap(edges[round], edges[(3 * round + 2) % 5]);
      edges[round].edge.Reverse();
      const TopoDS_Face again = TopoDS::Face(HoleFiller(edges).Shape());
      BOOST_TEST(BRep_Tool::Surface(again)->Value(0.4, 0.55).Distance(
                     BRep_Tool::Surface(first)->Value(0.4, 0.55)) < 1e-9);
    }
    const Joint joint = MeasureJoint(edges[0].edge, window, Projector(first), 20);
    BOOST_TEST(joint.gap < 1e-3);
    BOOST_TEST((joint.kink < 0.1 || !supported));
    BOOST_TEST(IsTangent(HoleFiller(edges).Report().at(0)) == supported);
  }
  BOOST_TEST((RenderShape(window, ShapeFormat::Brep, {}) == before));
  edges.pop_back();
  CHECK_FAILS(HoleFiller(edges).Shape(), "the edges are not one closed loop");
}

BOOST_AUTO_TEST_CASE(SupportsMayBeMissingOrInsideTheLoop) {
  const TopoDS_Shape box = FilletedBox();
  const TopoDS_Face corner = FirstSphere(box);
  std::vector<SupportedEdge> edges = Surroundings(box, corner);
  const SupportedEdge side = edges[0];
  edges[1].face.Nullify();
  BOOST_TEST(MeasureJoint(side.edge, side.face, Projector(HoleFiller(edges).Shape()), 20).kink <
             0.1);
  for (SupportedEdge& edge : edges) edge.face = corner;
  BOOST_TEST(MeasureJoint(side.edge, side.face, Projector(HoleFiller(edges).Shape()), 20).kink <
             0.1);
  edges[1].face = side.face;
  CHECK_FAILS(HoleFiller(edges).Shape(), "is no edge of its support face");
}

BOOST_AUTO_TEST_CASE(ALidlessBoxClosesOnlyInPosition) {
  CHECK_FAILS(HoleFiller(LidlessBox(), Under(Continuity::G1)).Shape(),
              "hole 1 at (50, 40, 60) cannot be filled: its neighbours disagree by 90°");
  CheckClosed(Fill(LidlessBox(), Limits(1e-7, 1, Continuity::G0)).shape, 100 * 80 * 60, 1e-12);
}

BOOST_AUTO_TEST_CASE(RefusalsSayWhereAndWhy) {
  const TopoDS_Face window = WithWindow(FreeFormFace(), Window(4, {0.5, 0.5}, {0.4, 0.4}));
  const Hole tight = Refused(window, Limits(1e-7, 1e-6));
  BOOST_TEST((tight.cause == HoleCause::OutOfReach));
  BOOST_TEST(Has(tight.problem, "the limits are out of reach: the best was a gap of"));
  FillOptions options = Under(Continuity::G0);
  options.holes = {1};
  CHECK_FAILS(HoleFiller(FacesOf(LidlessBox())[0], options).Shape(),
              "would lie on top of its neighbours");
  options.holes = {3};
  CHECK_FAILS(HoleFiller(window, options).Shape(), "there is no hole 3");
  CHECK_FAILS(HoleFiller(window, Limits(1e-3, 0)), "the angle must be between");
  options = {};
  options.conversion.form = Form::Collapsed;
  BOOST_TEST((Refused(WithWindow(TorusFace(), Window(5, {2, 1}, {0.35, 0.7})), options).cause ==
              HoleCause::NoSoundForm));
}

BOOST_AUTO_TEST_CASE(ABadOutlineIsRefused) {
  const std::vector<OutlineCorner> crossed{{{0, 0}}, {{90, 0}}, {{90, 10}}, {{50, -9}}, {{0, 10}}};
  BOOST_TEST((Refused(WireOf(crossed, 0)).cause == HoleCause::BadOutline));
  BRepBuilderAPI_MakePolygon saw;
  for (const OutlineCorner& corner : RandomOutline(5001, 1000, 0.01, 1))
    saw.Add({corner.point.X(), corner.point.Y(), 0});
  saw.Close();
  BOOST_TEST(Has(Refused(saw.Wire()).problem, "it has 5001 edges, and the limit is 5000"));
}

BOOST_AUTO_TEST_CASE(TheHistoryIsComplete) {
  FillOptions split;
  split.conversion.form = Form::Split;
  for (const auto& [model, options] : {std::pair(CornerlessBox(), FillOptions()),
                                       {CornerlessBox(), split},
                                       {Loose(CornerlessBox()), split},
                                       {Circle({0, 0}, 5, 0), {}}}) {
    HoleFiller filler(model, options);
    const Handle(BRepTools_History) history = filler.History();
    ShapeIndex result;
    ShapeIndex input;
    ShapeIndex reached;
    TopExp::MapShapes(filler.Shape(), result);
    TopExp::MapShapes(model, input);
    for (int k = 1; k <= input.Extent(); ++k) {
      BOOST_TEST((!filler.Modified(input(k)).IsEmpty() && !filler.IsDeleted(input(k))));
      for (const TopoDS_Shape& image : filler.Modified(input(k)))
        BOOST_TEST(result.Contains(image));
      if (!BRepTools_History::IsSupportedType(input(k))) continue;
      for (const TopoDS_Shape& image : history->Modified(input(k))) reached.Add(image);
      for (const TopoDS_Shape& face : filler.Generated(input(k)))
        BOOST_TEST(result.Contains(reached(reached.Add(face))));
    }
    for (const TopoDS_Face& face : FacesOf(filler.Shape())) BOOST_TEST(reached.Contains(face));
  }
}

BOOST_AUTO_TEST_CASE(OneSloppyEdgeIsSewnAlone) {
  // Far from the sloppy box, two sheets are 0.05 mm apart.
  const auto sheet = [](double x) {
    return BRepBuilderAPI_MakeFace(
               WireOf({{{x, 0}}, {{x + 10, 0}}, {{x + 10, 10}}, {{x, 10}}}, -50))
        .Shape();
  };
  std::vector<TopoDS_Shape> faces = MembersOf(Loose(BRepPrimAPI_MakeBox(10, 20, 30).Shape()));
  gp_Trsf shift;
  shift.SetTranslation(gp_Vec(-0.02, 0, 0));
  faces[0].Move(shift);
  for (const TopoDS_Shape& edge : PartsOf(faces[0], TopAbs_EDGE))
    BRep_Builder().UpdateEdge(TopoDS::Edge(edge), 0.1);
  faces.insert(faces.end(), {sheet(0), sheet(10.05)});
  HoleFiller filler(MakeCompound(faces));
  BOOST_TEST((Count(filler.Shape(), TopAbs_SOLID) == 1 && FreeEdges(filler.Shape()) == 8));
}

BOOST_AUTO_TEST_CASE(AnInnerShellBecomesAVoid) {
  const TopoDS_Shape cavity = BRepPrimAPI_MakeBox(gp_Pnt(20, 20, 20), 30, 30, 30).Shape();
  const TopoDS_Shape pebble = BRepPrimAPI_MakeBox(gp_Pnt(25, 25, 25), 10, 10, 10).Shape();
  const FillOptions flat = Limits(1e-3, 1, Continuity::G0);
  CheckClosed(Fill(MakeCompound({Loose(cavity), LidlessBox()}), flat).shape, 480'000 - 27'000,
              1e-12);
  const TopoDS_Shape both =
      Fill(MakeCompound({Loose(pebble), Loose(cavity), Loose(LidlessBox())}), flat).shape;
  BOOST_TEST(Count(both, TopAbs_SOLID) == 2);
  BOOST_TEST(std::abs(Volume(both) - (480'000 - 27'000 + 1'000)) < 1e-6);
}

BOOST_AUTO_TEST_CASE(ShellsWithOneRimAreSewn) {
  const TopoDS_Shape box = BRepPrimAPI_MakeBox(10, 20, 30).Shape();
  const std::vector<TopoDS_Face> faces = FacesOf(box);
  const TopoDS_Shape half =
      BRepBuilderAPI_Copy(Without(box, {faces[0], faces[2], faces[4]})).Shape();
  CheckClosed(Fill(MakeCompound({half, Without(box, {faces[1], faces[3], faces[5]})})).shape, 6000,
              1e-12);
}

BOOST_AUTO_TEST_CASE(TheMouthsOfATubeWithAWindowAreItsBorder) {
  const TopoDS_Face tube = FacesOf(BRepPrimAPI_MakeCylinder(20, 50).Shape()).front();
  const TopoDS_Face model = WithWindow(tube, Window(5, {3, 25}, {0.4, 8}));
  BOOST_TEST(FindHoles(model).at(0).place.Distance({0, 0, 0}) < 1e-6);
  BOOST_TEST(FreeEdges(Fill(model).shape) == 2);
}

BOOST_AUTO_TEST_CASE(HolesCanBeChosenOrLeftOpen) {
  FillOptions options = Fitted();
  options.holes = {2, 7};
  BOOST_TEST(FreeEdges(Fill(CornerlessBox(), options).shape) == 18);
  options = {};
  options.partial = true;
  options.continuity = Continuity::G1;
  HoleFiller filler(MakeCompound({CornerlessBox(), LidlessBox(), FilletedBox()}), options);
  BOOST_TEST(Count(filler.Shape(), TopAbs_SOLID) == 2);
  BOOST_TEST(FreeEdges(filler.Shape()) == 4);
  BOOST_TEST((!filler.Report()[0].filled && !filler.Report()[0].problem.empty()));
}

BOOST_AUTO_TEST_CASE(AFillCanBeCancelled) {
  HoleFiller filler(CornerlessBox());
  Watcher impatient(0.1);
  filler.Build(impatient.Start());
  BOOST_TEST(!filler.IsDone());
  BOOST_TEST(filler.Report().size() == 8);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
