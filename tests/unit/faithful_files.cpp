// The kinds of shape that OCCT's own writers get wrong, in every unit and in any place.

#include <regex>

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_BezierCurve.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_Circle.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <ShapeFix_Solid.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/brep/face_measures.hpp"
#include "occ_spatch/exchange/comparison.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/exchange/generatrix.hpp"
#include "occ_spatch/exchange/looks.hpp"
#include "occ_spatch/exchange/risky_faces.hpp"
#include "occ_spatch/files/units.hpp"
#include "tests/support/iges_text.hpp"
#include "tests/support/imports.hpp"
#include "tests/support/round_trips.hpp"
#include "tests/unit/filling.hpp"

namespace occ_spatch::test {
namespace {

struct KnownSolid {
  const char* name;
  TopoDS_Shape shape;
  double volume;  ///< In closed form.
};

/// A rod of radius 10 and length 20, with one end rounded by more than half of that radius.
KnownSolid DeeplyRoundedRod() {
  const TopoDS_Shape rod = Rod({}, gp::DZ(), 10, 20);
  BRepFilletAPI_MakeFillet fillet(rod);
  fillet.Add(7, TopoDS::Edge(PartsOf(rod, TopAbs_EDGE).front()));
  // By Pappus, for the corner that is left of a square beside its quarter circle.
  const double centre = 10 - 7 * (10 - 3 * kPi) / (12 - 3 * kPi);
  return {"deeply rounded rod", fillet.Shape(), 2000 * kPi - 2 * kPi * centre * 49 * (1 - kPi / 4)};
}

/// A ball of radius 10, less a cap of height 4 on the side of this direction.
TopoDS_Shape CappedBall(const gp_Dir& side) {
  return BRepAlgoAPI_Cut(BRepPrimAPI_MakeSphere(10).Shape(),
                         Rod(gp_Pnt(6 * side.XYZ()), side, 20, 20));
}

/// Its round face is a surface of revolution, whose whole circle would cover the ball twice.
KnownSolid QuarterBall() {
  const gp_Circ circle({gp::Origin(), gp::DX(), gp::DY()}, 5);
  const TopoDS_Face round =
      BRepBuilderAPI_MakeFace(new Geom_SurfaceOfRevolution(new Geom_Circle(circle), gp::OZ()), 0,
                              kPi / 2, kPi / 2, 3 * kPi / 2, 1e-7);
  BRepBuilderAPI_Sewing sewing;
  sewing.Add(round);
  for (const TopoDS_Shape& edge : PartsOf(round, TopAbs_EDGE)) {
    if (BRep_Tool::Degenerated(TopoDS::Edge(edge))) continue;
    const TopoDS_Edge axis = BRepBuilderAPI_MakeEdge(gp_Pnt(0, 0, -5), gp_Pnt(0, 0, 5));
    sewing.Add(BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakeWire(TopoDS::Edge(edge), axis),
                                       /*only a plane*/ true));
  }
  sewing.Perform();
  return {"quarter of a ball", ShapeFix_Solid().SolidFromShell(TopoDS::Shell(sewing.SewedShape())),
          125 * kPi / 3};
}

std::vector<KnownSolid> KnownSolids() {
  const double capped = kPi * (4000 - 16 * 26) / 3;
  return {
      {"mitred rod", BRepAlgoAPI_Cut(Rod({}, gp::DZ(), 10, 80), Rod({0, 0, 40}, {1, 2, 4}, 90, 90)),
       4000 * kPi},
      {"ring", BRepPrimAPI_MakeTorus(20, 3), 360 * kPi * kPi},
      DeeplyRoundedRod(),
      QuarterBall(),
      {"frustum", BRepPrimAPI_MakeCone(10, 4, 15), 780 * kPi},
      {"cone", BRepPrimAPI_MakeCone(10, 0, 15), 500 * kPi},
      {"ball cut across its seam", CappedBall({1, 0.1, 0.2}), capped},
      {"ball cut beside its seam", CappedBall({-1, 0.1, 0.2}), capped},
      {"ball cut across a pole", CappedBall({0.3, 0.1, 1}), capped},
      {"ball and box",
       BRepAlgoAPI_Fuse(BRepPrimAPI_MakeSphere(10).Shape(),
                        BRepPrimAPI_MakeBox(gp_Pnt(6, -9, -9), 10, 18, 18).Shape()),
       capped + 3240}};
}

/// The uncertainties that a STEP text declares, in its unit.
std::vector<double> UncertaintiesIn(const std::string& text) {
  const std::regex measure(R"(UNCERTAINTY_MEASURE_WITH_UNIT\(LENGTH_MEASURE\(\s*([^)]*)\))");
  std::vector<double> values;
  for (std::sregex_iterator it(text.begin(), text.end(), measure), end; it != end; ++it)
    values.push_back(std::stod((*it)[1]));
  std::sort(values.begin(), values.end());
  return values;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(faithful_files)

BOOST_AUTO_TEST_CASE(KnownSolidsComeBackInEveryUnitAndPlace) {
  const Workspace space;
  Random random(3);
  for (const KnownSolid& solid : KnownSolids()) {
    for (int number = 0; number <= static_cast<int>(Unit::Microinch); ++number) {
      const auto unit = static_cast<Unit>(number);
      const double scale = std::pow(10.0, number % 3 - 1);
      gp_Trsf place;
      place.SetRotation({gp::Origin(), random.Vector()}, number);
      place.SetTranslationPart(random.Vector() * 50 * number);
      place.SetScaleFactor(number % 2 == 0 ? scale : -scale);
      const TopoDS_Shape shape = BRepBuilderAPI_Transform(solid.shape, place, /*copy*/ true);
      for (const FileKind& kind : kFileKinds) {
        BOOST_TEST_INFO_SCOPE(solid.name << " in " << FactsOf(unit).name << ", " << kind.file);
        WriteShape(shape, space.Path(kind.file), {"", unit, StepSchema::Ap214, kind.iges});
        const TopoDS_Shape back = ReadShape(space.Path(kind.file));
        BOOST_TEST(Count(back, TopAbs_SOLID) == (kind.KeepsSolids() ? 1 : 0));
        BOOST_TEST(std::abs(Volume(back) / std::pow(scale, 3) / solid.volume - 1) < 2e-4);
        if (kind.iges == IgesMode::Auto) continue;
        const IgesMisses misses = IgesText(space.Read(kind.file)).Misses();
        BOOST_TEST((misses.curves > 0 && misses.invalid == 0));
        BOOST_TEST(misses.Largest() * FactsOf(unit).millimetres <
                   2 * LargestTolerance(shape) + 1e-5 * scale);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(TheJudgeOfIgesFindsACurveThatIsOff) {
  const Workspace space;
  for (const FileKind& kind : {kFileKinds[1], kFileKinds[2]}) {
    WriteShape(BRepPrimAPI_MakeTorus(20, 3), space.Path("a.igs"),
               {"", Unit::Millimetre, StepSchema::Ap214, kind.iges});
    // One seam is a circle of radius 23.
    const IgesMisses misses =
        IgesText(Replaced(space.Read("a.igs"), "2.30000", "2.40000")).Misses();
    BOOST_TEST((misses.pcurve > 0.5 && misses.vertex > 0.5),
               misses.pcurve << ", " << misses.vertex);
  }
}

BOOST_AUTO_TEST_CASE(FacesAreMeasuredAsTheirClosedFormsSay) {
  for (const KnownSolid& solid : KnownSolids()) {
    double volume = 0;
    for (const TopoDS_Face& face : FacesOf(solid.shape))
      volume += MeasureFace(face).VolumeFrom({3, -40, 7});
    BOOST_TEST(std::abs(volume / solid.volume - 1) < 1e-5, solid.name);
  }
  const FaceMeasures zone = MeasureFace(FacesOf(CappedBall(gp::DX())).front());
  BOOST_TEST(std::abs(zone.area / (320 * kPi) - 1) < 1e-5);
  BOOST_TEST((zone.centroid - gp_XYZ(-2, 0, 0)).Modulus() < 1e-4);
}

BOOST_AUTO_TEST_CASE(SplittingKeepsTheSolidAndLeavesNoSeam) {
  for (const KnownSolid& solid : KnownSolids()) {
    BOOST_TEST_INFO_SCOPE(solid.name);
    FaceSet all;
    for (const TopoDS_Face& face : FacesOf(solid.shape)) all.insert(face.TShape().get());
    const TopoDS_Shape split = WithFacesEdited(solid.shape, {all}).shape;
    BOOST_TEST((IsValid(split) && FreeEdges(split) == 0));
    BOOST_TEST(std::abs(Volume(split) / solid.volume - 1) < 1e-4);
    for (const TopoDS_Face& face : FacesOf(split)) {
      for (const TopoDS_Shape& edge : PartsOf(face, TopAbs_EDGE))
        BOOST_TEST(!BRepTools::IsReallyClosed(TopoDS::Edge(edge), face));
    }
  }
}

BOOST_AUTO_TEST_CASE(ASplitFaceHasANoteAndKeepsItsColour) {
  const Workspace space;
  const TopoDS_Shape shape = KnownSolids().back().shape;
  const Handle(TDocStd_Document) document = NewDocument();
  const TDF_Label part = XCAFDoc_DocumentTool::ShapeTool(document->Main())->AddShape(shape, false);
  SetLook(NewSubshape(part, FacesOf(shape).front()), {"ball", Quantity_NOC_RED, {}, {}});
  const std::vector<std::string> notes = WriteCadFile(document, space.Path("a.step"));
  BOOST_TEST(XCAFDoc_ShapeTool::GetShape(part).IsSame(shape));

  const CadFile file = ReadCadFile(space.Path("a.step"));
  const DocumentPart back = PartsOf(file.document).at(0);
  double red = 0;
  for (const TopoDS_Face& face : FacesOf(back.shape))
    red += LooksWithin(back.label).Of(face).surface_colour ? Area(face) : 0;
  BOOST_TEST(std::abs(red / (320 * kPi) - 1) < 1e-4);
  // A face is split only where this version of OCCT would read it wrongly.
  WriteStock(shape, space.Path("b.step"), kFileKinds[0]);
  const bool needed = !DifferenceOf(space.Path("b.step"), kFileKinds[0], shape).empty();
  BOOST_TEST_REQUIRE(Size(notes) == (needed ? 1 : 0));
  if (needed) BOOST_TEST(Has(notes[0], "a.step: 1 face is split, since the file would otherwise"));
  BOOST_TEST(WriteShape(BRepPrimAPI_MakeTorus(20, 3), space.Path("c.step")).empty());
}

BOOST_AUTO_TEST_CASE(ABallWithAHoleGetsOuterLoopsInStep) {
  const Workspace space;
  const std::vector<std::string> notes = WriteShape(CappedBall(-gp::DX()), space.Path("a.step"));
  BOOST_TEST((Size(notes) == 1 && !Has(space.Read("a.step"), "VERTEX_LOOP")));
  BOOST_TEST(WriteShape(BRepPrimAPI_MakeSphere(10), space.Path("a.step")).empty());
}

BOOST_AUTO_TEST_CASE(NoGeneratrixCrossesItsAxisInStep) {
  const Workspace space;
  for (const KnownSolid& solid : {QuarterBall(), DeeplyRoundedRod()}) {
    const std::vector<std::string> notes = WriteShape(solid.shape, space.Path("a.step"));
    BOOST_TEST_REQUIRE(Size(notes) == 1);
    BOOST_TEST(Has(notes[0], "1 face is revolved from a B-spline"));
    const TopoDS_Shape back = ReadShape(space.Path("a.step"));
    BOOST_TEST(Count(back, TopAbs_FACE) == Count(solid.shape, TopAbs_FACE));
    BOOST_TEST(LargestTolerance(back) < 2e-7);
    for (const TopoDS_Face& face : FacesOf(back)) BOOST_TEST(!OverrunsItsAxis(face));
  }
}

BOOST_AUTO_TEST_CASE(TheSeamsOfATorusRunAnticlockwiseInStep) {
  const Workspace space;
  WriteStep(BRepPrimAPI_MakeTorus(20, 3), space.Path("a.step"));
  // The loop starts against the outer equator, at the far end of u and v, and so turns down in v.
  const std::string text = space.Read("a.step");
  const std::regex use(R"(ORIENTED_EDGE\('',\*,\*,#\d+,\.(.)\.\))");
  std::string senses;
  for (std::sregex_iterator it(text.begin(), text.end(), use), end; it != end; ++it)
    senses += (*it)[1];
  BOOST_TEST(senses == "FFTT");
}

BOOST_AUTO_TEST_CASE(TheComparisonTellsALossFromAnotherParameterization) {
  const TopoDS_Shape ball = CappedBall(gp::DX());
  const auto fault = [&](const TopoDS_Shape& read) {
    const std::optional<Difference> difference = CompareWithReadBack(ball, read, true);
    return difference ? difference->description : "";
  };
  gp_Trsf turn;
  turn.SetRotation(gp::OX(), 1);
  BOOST_TEST(fault(ball.Moved(turn)) == "");
  BOOST_TEST(Has(fault(PartsOf(ball, TopAbs_SHELL).at(0)), "with 0 closed solids and not 1"));
  BOOST_TEST(Has(fault(BRepPrimAPI_MakeSphere(10)), "a volume of 4188.79 mm³ and not 3753.16"));
}

BOOST_AUTO_TEST_CASE(TheCheckReadsBackAShapeWithNoRiskyFace) {
  const Workspace space;
  const TopoDS_Shape box = BRepPrimAPI_MakeBox(1, 2, 3);
  WriteOptions checked;
  checked.check = true;
  for (const char* name : {"a.step", "a.igs", "a.brep"})
    BOOST_TEST(WriteShape(box, space.Path(name), checked).empty(), name);

  // One face of this box is turned over, and a reader turns it back.
  const std::vector<TopoDS_Face> faces = FacesOf(box);
  TopoDS_Shell shell;
  BRep_Builder().MakeShell(shell);
  for (int f = 0; f < Size(faces); ++f)
    BRep_Builder().Add(shell, f == 0 ? faces[f].Reversed() : TopoDS_Shape(faces[f]));
  TopoDS_Solid solid;
  BRep_Builder().MakeSolid(solid);
  BRep_Builder().Add(solid, shell);
  BOOST_TEST(WriteShape(solid, space.Path("b.step")).empty());
  CHECK_FAILS(WriteShape(solid, space.Path("c.step"), checked), "a volume of 6 mm³ and not 4 mm³");
  BOOST_TEST(!std::filesystem::exists(space.Path("c.step")));
}

BOOST_AUTO_TEST_CASE(ANumberThatIsNotFiniteLeavesEarlierOutputAlone) {
  const Workspace space;
  const TopoDS_Shape face = Converter(NoisyPatch(4, 2)).Shape();
  Handle(Geom_BezierSurface)::DownCast(BRep_Tool::Surface(TopoDS::Face(face)))
      ->SetPole(2, 2, {std::nan(""), 0, 0});
  for (const char* name : {"a.step", "a.igs", "a.brep", "a.stl"}) {
    space.Write(name, "earlier");
    CHECK_FAILS(WriteShape(face, space.Path(name)), name);
    BOOST_TEST(space.Read(name) == "earlier");
  }
}

BOOST_AUTO_TEST_CASE(EachPartDeclaresItsOwnMeasuredGap) {
  const Workspace space;
  // The tolerances of the block are 0.3 mm, but only one vertex is off, by 0.01 mm.
  const TopoDS_Shape block = BRepPrimAPI_MakeBox(800, 600, 500);
  for (const TopoDS_Shape& vertex : PartsOf(block, TopAbs_VERTEX))
    BRep_Builder().UpdateVertex(TopoDS::Vertex(vertex), 0.3);
  const TopoDS_Vertex corner = TopoDS::Vertex(PartsOf(block, TopAbs_VERTEX).front());
  BRep_Builder().UpdateVertex(corner, BRep_Tool::Pnt(corner).Translated({0.01, 0, 0}), 0.3);
  const Handle(TDocStd_Document) document = NewDocument();
  for (const TopoDS_Shape& part : {block, BRepPrimAPI_MakeBox(20, 10, 0.5).Shape()})
    XCAFDoc_DocumentTool::ShapeTool(document->Main())->AddShape(part, false);
  WriteCadFile(document, space.Path("a.step"));
  const std::vector<double> declared = UncertaintiesIn(space.Read("a.step"));
  BOOST_TEST_REQUIRE(Size(declared) == 2);
  BOOST_TEST(declared[0] == 1e-7, boost::test_tools::tolerance(1e-9));
  BOOST_TEST((declared[1] >= 0.01 && declared[1] < 0.015), declared[1]);
}

BOOST_AUTO_TEST_CASE(A2DCurveThatIsOutOfStepIsNoGap) {
  const Workspace space;
  const TopoDS_Face face = TopoDS::Face(Converter(NoisyPatch(4, 2)).Shape());
  const TopoDS_Edge edge = TopoDS::Edge(PartsOf(face, TopAbs_EDGE).front());
  double first = 0;
  double last = 0;
  const Handle(Geom2d_Curve) even = BRep_Tool::CurveOnSurface(edge, face, first, last);
  NCollection_Array1<gp_Pnt2d> poles(0, 2);
  for (int k = 0; k < 3; ++k) poles(k) = even->Value(std::array{0.0, 0.52, 1.0}.at(k));
  BRep_Builder().UpdateEdge(edge, new Geom2d_BezierCurve(poles), face, 1);
  WriteStep(face, space.Path("a.step"));
  BOOST_TEST(UncertaintiesIn(space.Read("a.step")).at(0) < 1e-6);
  BOOST_TEST(LargestTolerance(ReadShape(space.Path("a.step"))) < 1e-4);
}

BOOST_AUTO_TEST_CASE(ASoundFileDoesNotLoosenOnItsWayThrough) {
  const Workspace space;
  WriteStep(SeededPart(1), space.Path("0.step"));
  for (const std::filesystem::path& path :
       {space.Path("0.step"), RealPart("../step/screw.step"), RealPart("../step/linkrods.step")}) {
    const CadFile file = ReadCadFile(path);
    WriteCadFile(file.document, space.Path("a.step"), file.options);
    BOOST_TEST(LargestTolerance(ReadShape(space.Path("a.step"))) <=
                   1.001 * LargestTolerance(ReadShape(path)),
               path);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
