#include <algorithm>
#include <cmath>

#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRep_Tool.hxx>

#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/io/render.hpp"
#include "tests/support/parts.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

FillOptions Limits(double tolerance, double angle, Continuity continuity = Continuity::G1) {
  FillOptions options;
  options.tolerance = tolerance;
  options.angle = angle;
  options.continuity = continuity;
  return options;
}

/// Fills, and checks the limits and the report by projection.
TopoDS_Shape Filled(const TopoDS_Shape& model, const FillOptions& options = {}) {
  const std::string before = RenderShape(model, ShapeFormat::Brep, {});
  HoleFiller filler(model, options);
  for (const Hole& hole : filler.Report()) {
    if (!hole.filled) continue;
    const Seam seam = MeasureSeams(filler.Shape(), hole.faces, 12);
    BOOST_TEST(seam.gap <= options.tolerance);
    BOOST_TEST(hole.gap >= 0.95 * seam.gap - 1e-12);
    if (options.continuity == Continuity::G1) BOOST_TEST(seam.kink <= options.angle);
  }
  BOOST_TEST((RenderShape(model, ShapeFormat::Brep, {}) == before));
  BOOST_TEST(IsValid(filler.Shape()));
  return filler.Shape();
}

void CheckClosed(const TopoDS_Shape& shape, double volume, double share) {
  BOOST_TEST(shape.ShapeType() == TopAbs_SOLID);
  BOOST_TEST(FreeEdges(shape) == 0);
  BOOST_TEST(std::abs(Volume(shape) / volume - 1) < share);
}

/// The faces without their topology, and every third turned over.
TopoDS_Shape Loose(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Shape> faces;
  for (const TopoDS_Face& face : FacesOf(shape)) {
    faces.push_back(BRepBuilderAPI_Copy(face).Shape());
    if (faces.size() % 3 == 1) faces.back().Reverse();
  }
  return Together(faces);
}

TopoDS_Face FirstSphere(const TopoDS_Shape& shape) {
  const std::vector<TopoDS_Face> faces = FacesOf(shape);
  return *std::find_if(faces.begin(), faces.end(), [](const TopoDS_Face& face) {
    return BRepAdaptor_Surface(face).GetType() == GeomAbs_Sphere;
  });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(holes)

BOOST_AUTO_TEST_CASE(AFilletedBoxGetsItsCornersBack) {
  CheckClosed(Filled(CornerlessBox()), Volume(FilletedBox()), 1e-4);
  CheckClosed(Filled(CornerlessBox(), Limits(1e-5, 1e-3)), Volume(FilletedBox()), 1e-4);
  BOOST_TEST(HoleFiller(CornerlessBox()).Report()[0].degree <
             HoleFiller(CornerlessBox(), Limits(1e-5, 1e-3)).Report()[0].degree);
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
  CheckClosed(Filled(Loose(CornerlessBox()).Moved(move)), Volume(FilletedBox()), 1e-4);
}

BOOST_AUTO_TEST_CASE(SeveralFacesCutTheModelsEdges) {
  gp_Trsf move;
  move.SetTranslation(gp_Vec(500, 0, 0));
  for (const auto& [form, max_degree] :
       {std::pair(Form::Split, 25), {Form::Auto, 3}, {Form::Collapsed, 25}}) {
    FillOptions options;
    options.conversion.form = form;
    options.conversion.max_degree = max_degree;
    const TopoDS_Shape result = Filled(CornerlessBox().Moved(move), options);
    CheckClosed(result, Volume(FilletedBox()), 1e-4);
    BOOST_TEST(Count(result, TopAbs_FACE) == 18 + (form == Form::Collapsed ? 8 : 24));
  }
}

BOOST_AUTO_TEST_CASE(WindowsInCurvedFacesClose) {
  for (const int sides : {5, 6, 9}) {
    CheckClosed(Filled(WithWindow(TorusFace(), Window(sides, {2, 1}, {0.35, 0.7}))),
                Volume(TorusFace()), 2e-3);
    const TopoDS_Face sheet = WithWindow(FreeFormFace(), Window(sides, {0.5, 0.5}, {0.25, 0.22}));
    const std::vector<Hole> holes = FindHoles(sheet);
    BOOST_REQUIRE(holes.size() == 2);
    BOOST_TEST((holes[0].outer_rim && !holes[1].outer_rim && holes[1].sides == sides));
    BOOST_TEST(FreeEdges(Filled(sheet)) == 4);
  }
}

BOOST_AUTO_TEST_CASE(ACagesPatchComesBackExactly) {
  const std::vector<SPatch> patches = ReadSPatches(Source("samples/stand.obj")).patches;
  for (const int sides : {3, 4, 5, 6}) {
    std::vector<SPatch> others = patches;
    const auto missing = std::find_if(others.begin(), others.end(),
                                      [&](const SPatch& p) { return p.Sides() == sides; });
    const SPatch patch = *missing;
    others.erase(missing);
    const TopoDS_Shape result = Filled(Converter(others).Shape(), Limits(1e-7, 1e-4));
    BOOST_TEST(result.ShapeType() == TopAbs_SOLID);
    BOOST_TEST(Compare(FacesOf(result).back(), patch).deviation < 1e-7);
  }
}

BOOST_AUTO_TEST_CASE(SmoothlyJoinedEdgesAreOneSide) {
  std::vector<SPatch> patches = FromCage(Torus(8, 8));
  patches.erase(patches.begin() + 9, patches.begin() + 11);
  const TopoDS_Shape model = Converter(patches).Shape();
  BOOST_TEST(FreeEdges(model) == 6);
  BOOST_TEST(FindHoles(model).at(0).sides == 4);
  BOOST_TEST(Filled(model, Limits(0.05, 1)).ShapeType() == TopAbs_SOLID);
}

BOOST_AUTO_TEST_CASE(HolesThatTouchInACornerStayTwo) {
  const TopoDS_Shape solid = Converter(FromCage(Torus(8, 8))).Shape();
  CheckClosed(Filled(Without(solid, {FacesOf(solid)[9], FacesOf(solid)[18]})), Volume(solid), 1e-6);
  // Here the two faces at the pinch each have a vertex of their own.
  std::vector<SPatch> patches = FromCage(Torus(8, 8));
  for (const int p : {18, 9}) patches.erase(patches.begin() + p);
  CheckClosed(Filled(Converter(patches).Shape()), Volume(solid), 1e-6);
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
    const Seam seam = MeasureSeam(edges[0].edge, window, Projector(first), 20);
    BOOST_TEST(seam.gap < 1e-3);
    BOOST_TEST((seam.kink < 0.1) == supported);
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
  BOOST_TEST(MeasureSeam(side.edge, side.face, Projector(HoleFiller(edges).Shape()), 20).kink <
             0.1);
  for (SupportedEdge& edge : edges) edge.face = corner;
  BOOST_TEST(MeasureSeam(side.edge, side.face, Projector(HoleFiller(edges).Shape()), 20).kink <
             0.1);
  edges[1].face = side.face;
  CHECK_FAILS(HoleFiller(edges).Shape(), "is no edge of its support face");
}

BOOST_AUTO_TEST_CASE(ALidlessBoxClosesOnlyInPosition) {
  CHECK_FAILS(HoleFiller(LidlessBox()).Shape(),
              "hole 1 at (50, 40, 60) cannot be filled: its neighbours disagree by 90°");
  CHECK_FAILS(HoleFiller(LidlessBox()).Shape(), "try continuity g0");
  CheckClosed(Filled(LidlessBox(), Limits(1e-7, 1, Continuity::G0)), 100 * 80 * 60, 1e-12);
}

BOOST_AUTO_TEST_CASE(RefusalsSayWhereAndWhy) {
  const std::vector<gp_Pnt2d> dart{{0.3, 0.3}, {0.7, 0.3}, {0.45, 0.45}, {0.3, 0.7}};
  CHECK_FAILS(HoleFiller(WithWindow(FreeFormFace(), dart)).Shape(), "is reflex, at 2");
  CHECK_FAILS(HoleFiller(WithWindow(FreeFormFace(), Window(13, {0.5, 0.5}, {0.3, 0.3}))).Shape(),
              "it has 13 corners");
  const TopoDS_Shape can = BRepPrimAPI_MakeCylinder(10, 20).Shape();
  CHECK_FAILS(HoleFiller(Without(can, {FacesOf(can)[1]})).Shape(), "it has 0 corners");
  const TopoDS_Face window = WithWindow(FreeFormFace(), Window(4, {0.5, 0.5}, {0.4, 0.4}));
  CHECK_FAILS(HoleFiller(window, Limits(1e-7, 1e-6)).Shape(),
              "the limits are out of reach: the best was a gap of");
  FillOptions options = Limits(1e-3, 0.1, Continuity::G0);
  options.holes = {1};
  CHECK_FAILS(HoleFiller(FacesOf(LidlessBox())[0], options).Shape(),
              "would lie on top of its neighbours");
  options.holes = {3};
  CHECK_FAILS(HoleFiller(window, options).Shape(), "there is no hole 3");
  CHECK_FAILS(HoleFiller(window, Limits(1e-3, 0)), "the angle must be between");
}

BOOST_AUTO_TEST_CASE(AFoldedPatchIsRefused) {
  // The long sides cross each other, so every patch on them turns over.
  const std::vector<Ribbon> frame{
      {{{0, 0, 0}, {30, 0, 0}, {50, 32, 0}, {70, 0, 0}, {100, 0, 0}}, {}},
      {{{100, 0, 0}, {100, 10, 0}}, {}},
      {{{100, 10, 0}, {0, 10, 0}}, {}},
      {{{0, 10, 0}, {0, 0, 0}}, {}}};
  std::vector<SupportedEdge> edges;
  for (const TopoDS_Shape& edge : PartsOf(Converter(FromRibbons(frame)).Shape(), TopAbs_EDGE))
    edges.push_back({TopoDS::Edge(edge), {}});
  CHECK_FAILS(HoleFiller(edges).Shape(), "the patch folds near");
}

BOOST_AUTO_TEST_CASE(AnInnerShellBecomesAVoid) {
  const TopoDS_Shape cavity = BRepPrimAPI_MakeBox(gp_Pnt(20, 20, 20), 30, 30, 30).Shape();
  const TopoDS_Shape pebble = BRepPrimAPI_MakeBox(gp_Pnt(25, 25, 25), 10, 10, 10).Shape();
  const FillOptions flat = Limits(1e-3, 1, Continuity::G0);
  CheckClosed(Filled(Together({cavity, LidlessBox()}), flat), 480'000 - 27'000, 1e-12);
  const TopoDS_Shape both =
      Filled(Together({Loose(pebble), Loose(cavity), Loose(LidlessBox())}), flat);
  BOOST_TEST(Count(both, TopAbs_SOLID) == 2);
  BOOST_TEST(std::abs(Volume(both) - (480'000 - 27'000 + 1'000)) < 1e-6);
}

BOOST_AUTO_TEST_CASE(ShellsWithOneRimAreSewnAndTouchingBodiesRefused) {
  const TopoDS_Shape box = BRepPrimAPI_MakeBox(10, 20, 30).Shape();
  const std::vector<TopoDS_Face> faces = FacesOf(box);
  const TopoDS_Shape half =
      BRepBuilderAPI_Copy(Without(box, {faces[0], faces[2], faces[4]})).Shape();
  CheckClosed(Filled(Together({half, Without(box, {faces[1], faces[3], faces[5]})})), 6000, 1e-12);
  const TopoDS_Shape beside = BRepPrimAPI_MakeBox(gp_Pnt(10, 0, 0), 10, 20, 30).Shape();
  CHECK_FAILS(FindHoles(Together({Loose(box), Loose(beside)})), "it is unclear how to sew them");
}

BOOST_AUTO_TEST_CASE(TheMouthsOfATubeWithAWindowAreItsBorder) {
  const TopoDS_Face tube = FacesOf(BRepPrimAPI_MakeCylinder(20, 50).Shape()).front();
  const TopoDS_Face model = WithWindow(tube, Window(5, {3, 25}, {0.4, 8}));
  BOOST_TEST(FindHoles(model).at(0).place.Distance({0, 0, 0}) < 1e-6);
  BOOST_TEST(FreeEdges(Filled(model)) == 2);
}

BOOST_AUTO_TEST_CASE(FacesThatIgesPlacesByAReflectionAreRead) {
  const Workspace space;
  const TopoDS_Shape bottle = ReadShape(RealPart("bottle.brep"));
  WriteIges(Without(bottle, RemovableFaces(bottle)), space.Path("a.igs"));
  CheckClosed(HoleFiller(ReadShape(space.Path("a.igs"))).Shape(), Volume(bottle), 1e-3);
}

BOOST_AUTO_TEST_CASE(HolesCanBeChosenOrLeftOpen) {
  FillOptions options;
  options.holes = {2, 7};
  BOOST_TEST(FreeEdges(Filled(CornerlessBox(), options)) == 18);
  options = {};
  options.partial = true;
  HoleFiller filler(Together({CornerlessBox(), LidlessBox(), FilletedBox()}), options);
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

BOOST_AUTO_TEST_CASE(RealPartsGetTheirFacesBack) {
  for (const auto& [name, share] : {std::pair("bottle.brep", 0.8), {"Bottom.brep", 0.85}}) {
    const TopoDS_Shape part = ReadShape(RealPart(name));
    const std::vector<TopoDS_Face> removed = RemovableFaces(part);
    FillOptions options;
    options.partial = true;
    const TopoDS_Shape result = Filled(Without(part, removed), options);
    const int closed = Size(removed) - Size(FindHoles(result));
    BOOST_TEST_MESSAGE(name << ": " << closed << " of " << removed.size());
    BOOST_TEST(Size(removed) >= 14);
    BOOST_TEST(closed >= share * Size(removed));
    if (closed == Size(removed)) CheckClosed(result, Volume(part), 1e-4);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
