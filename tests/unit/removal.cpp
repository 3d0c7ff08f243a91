// Each feature is cut into a known body, which must come back.

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <Quantity_Color.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <nlohmann/json.hpp>

#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "tests/support/features.hpp"
#include "tests/unit/filling.hpp"

namespace occ_spatch::test {

BOOST_AUTO_TEST_SUITE(removal)

namespace {

TopoDS_Shape Brick(const gp_Pnt& low = {0, 0, 0}, const gp_Pnt& high = {50, 30, 20}) {
  return BRepPrimAPI_MakeBox(low, high).Shape();
}

/// With fillets on the edges whose middles are at these points.
Featured Rounded(const TopoDS_Shape& body, double radius, const std::vector<gp_Pnt>& middles) {
  BRepFilletAPI_MakeFillet fillet(body);
  for (const TopoDS_Shape& edge : PartsOf(body, TopAbs_EDGE)) {
    const BRepAdaptor_Curve curve(TopoDS::Edge(edge));
    const gp_Pnt middle = curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2);
    for (const gp_Pnt& wanted : middles) {
      if (middle.Distance(wanted) < 1e-6) fillet.Add(radius, TopoDS::Edge(edge));
    }
  }
  Featured featured{body, PartsOf(fillet.Shape(), TopAbs_SOLID).front(), {}};
  ShapeIndex own;
  for (const TopoDS_Face& face : FacesOf(body)) {
    own.Add(face);
    for (const TopoDS_Shape& image : fillet.Modified(face)) own.Add(image);
  }
  for (const TopoDS_Face& face : FacesOf(featured.model)) {
    if (!own.Contains(face)) featured.faces.push_back(face);
  }
  return featured;
}

FillOptions Removing(const std::vector<TopoDS_Face>& faces, FillOptions options = {}) {
  options.remove = faces;
  return options;
}

void CheckComesBack(const Featured& featured, const FillOptions& options = {}) {
  BOOST_REQUIRE(!featured.faces.empty());
  const std::string before = RenderShape(featured.model, ShapeFormat::Brep, {});
  const TopoDS_Shape result = HoleFiller(featured.model, Removing(featured.faces, options)).Shape();
  BOOST_TEST(IsRestored(featured, result));
  BOOST_TEST(Count(result, TopAbs_FACE) == Count(featured.body, TopAbs_FACE));
  BOOST_TEST((RenderShape(featured.model, ShapeFormat::Brep, {}) == before));
}

}  // namespace

BOOST_AUTO_TEST_CASE(SeededFeaturesLeaveNoTrace) {
  for (int place = 0; place < Size(kFeaturePlaces); ++place) {
    for (int kind = 0; kind < Size(kFeatureKinds); ++kind) {
      BOOST_TEST_CONTEXT(kFeaturePlaces[place] << ' ' << kFeatureKinds[kind]) {
        CheckComesBack(
            WithFeature(static_cast<FeaturePlace>(place), static_cast<FeatureKind>(kind), kind));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(FilletsGiveWayToSharpEdges) {
  CheckComesBack(Rounded(Brick(), 4, {{50, 30, 10}}));
  CheckComesBack(Rounded(Brick(), 4, {{50, 30, 10}, {25, 30, 20}, {50, 15, 20}}));
  CheckComesBack(Rounded(BRepPrimAPI_MakeCylinder(10, 20).Shape(), 2, {{-10, 0, 20}}));
  // The end faces of an inner fillet shrink.
  const TopoDS_Shape angle = Machined(Brick(), Brick({10, -1, 10}, {60, 40, 30})).model;
  CheckComesBack(Rounded(angle, 4, {{10, 15, 10}}));
}

BOOST_AUTO_TEST_CASE(ANickInAFilletAndAPocketOverASeamAreMerged) {
  const TopoDS_Shape rounded = Rounded(Brick(), 5, {{25, 30, 20}}).model;
  const Featured nick = Machined(rounded, BRepPrimAPI_MakeSphere(gp_Pnt(25, 30, 20), 9).Shape());
  const Featured pocket =
      Machined(BRepPrimAPI_MakeCylinder(20, 40).Shape(), Brick({17, -4, 10}, {30, 6, 25}));
  CheckComesBack(nick);
  CheckComesBack(pocket);
  BOOST_TEST(Count(HoleFiller(nick.model, Removing(nick.faces)).Shape(), TopAbs_EDGE) == 15);
}

BOOST_AUTO_TEST_CASE(LooseFacesAreSewnFirst) {
  const Featured round = Rounded(Brick(), 4, {{50, 30, 10}});
  std::vector<TopoDS_Shape> loose;
  std::vector<TopoDS_Face> chosen;
  for (const TopoDS_Face& face : FacesOf(round.model)) {
    loose.push_back(BRepBuilderAPI_Copy(face).Shape());
    if (face.IsSame(round.faces[0])) chosen.push_back(TopoDS::Face(loose.back()));
  }
  CheckComesBack({round.body, MakeCompound(loose), chosen});
}

BOOST_AUTO_TEST_CASE(WhereNeighboursNeverMeetTheHoleIsFilled) {
  const TopoDS_Shape brick = Brick();
  HoleFiller filler(brick, Removing({FacesOf(brick)[0]}));
  CheckClosed(filler.Shape(), 30000, 1e-12);
  BOOST_TEST((filler.Report().at(0).surface == FillSurface::Plane));
  BOOST_TEST(Has(filler.Notes().at(0), "do not meet"));
}

BOOST_AUTO_TEST_CASE(AnExplicitTangencyReplacesABlend) {
  const TopoDS_Shape box = FilletedBox();
  for (const TopoDS_Face& face : FacesOf(box)) {
    if (BRepAdaptor_Surface(face).GetType() != GeomAbs_Sphere) continue;
    HoleFiller filler(box, Removing({face}, Under(Continuity::G1)));
    CheckClosed(filler.Shape(), Volume(box), 1e-4);
    BOOST_TEST(IsTangent(filler.Report().at(0)));
    BOOST_TEST(Count(filler.Shape(), TopAbs_FACE) == 26);
    BOOST_TEST(filler.IsDeleted(face));
    break;
  }
  // The new face is on the shaft's own surface, and leaves no outline.
  FillOptions tangent;
  tangent.continuity = Continuity::G1;
  CheckComesBack(
      Machined(BRepPrimAPI_MakeCylinder(20, 40).Shape(), Brick({-30, -4, 10}, {-17, 6, 25})),
      tangent);
}

BOOST_AUTO_TEST_CASE(TheHistoryLeadsToTheGrownFaces) {
  const Featured slot = Machined(Brick(), Brick({20, -1, 15}, {30, 40, 30}));
  HoleFiller filler(slot.model, Removing(slot.faces));
  ShapeIndex images;
  for (const TopoDS_Face& face : FacesOf(slot.model)) {
    const bool removed = std::count(slot.faces.begin(), slot.faces.end(), face) > 0;
    BOOST_TEST(filler.IsDeleted(face) == removed);
    if (!removed) images.Add(filler.Modified(face).First());
  }
  BOOST_TEST(images.Extent() == 6);
  for (const TopoDS_Face& face : FacesOf(filler.Shape())) BOOST_TEST(images.Contains(face));
  BOOST_TEST(filler.Modified(slot.model).First().IsSame(filler.Shape()));
  const Hole& hole = filler.Report().at(0);
  BOOST_TEST((hole.filled && hole.surface == FillSurface::Grown));
  BOOST_TEST(hole.faces.size() == 3);
}

BOOST_AUTO_TEST_CASE(APartKeepsItsColoursInEveryPlacement) {
  const Featured round = Rounded(Brick(), 4, {{50, 30, 10}});
  const Handle(TDocStd_Document) document = NewDocument();
  const auto shapes = XCAFDoc_DocumentTool::ShapeTool(document->Main());
  const auto colours = XCAFDoc_DocumentTool::ColorTool(document->Main());
  const TDF_Label part = shapes->AddShape(round.model, false);
  const auto top = [](const TopoDS_Shape& shape) {
    for (const TopoDS_Face& face : FacesOf(shape)) {
      if (Centre(face).Z() > 19) return face;
    }
    return TopoDS_Face();
  };
  colours->SetColor(shapes->AddSubShape(part, top(round.model)), Quantity_NOC_RED,
                    XCAFDoc_ColorSurf);
  const TDF_Label assembly = shapes->NewShape();
  gp_Trsf move;
  move.SetTranslation(gp_Vec(100, 0, 0));
  const TopLoc_Location second(move);
  shapes->AddComponent(assembly, part, {});
  shapes->AddComponent(assembly, part, second);
  shapes->UpdateAssemblies();
  FillHoles(document, Removing({TopoDS::Face(round.faces[0].Moved(second))}));
  BOOST_TEST(std::abs(Volume(ShapeOf(document)) - 60000) < 1e-6);
  Quantity_Color colour;
  BOOST_TEST(colours->GetColor(top(XCAFDoc_ShapeTool::GetShape(part)), XCAFDoc_ColorSurf, colour));
  BOOST_TEST((colour == Quantity_Color(Quantity_NOC_RED)));
}

BOOST_AUTO_TEST_CASE(WrongChoicesAreErrors) {
  const TopoDS_Shape brick = Brick();
  CHECK_FAILS(HoleFiller(brick, Removing(FacesOf(brick))).Shape(), "all faces");
  CHECK_FAILS(HoleFiller(brick, Removing({FacesOf(Brick())[0]})).Shape(), "not in the model");
  CHECK_FAILS(HoleFiller(brick, Removing({TopoDS_Face()})).Shape(), "not in the model");
}

BOOST_AUTO_TEST_CASE(TheCommandNumbersAndRemovesFaces) {
  const Workspace space;
  WriteStep(Rounded(Brick(), 4, {{50, 30, 10}}).model, space.Path("a.step"));
  const auto info = nlohmann::json::parse(space.Run({"info", "a.step", "--faces", "--json"}).out);
  std::string number;
  for (const auto& face : info["face_list"]) {
    if (face["surface"] == "cylinder") number = face["number"].dump();
  }
  BOOST_TEST(
      Has(space.Run({"info", "a.step", "--faces"}).out, "face " + number + ": cylinder, 126"));
  const Ending filled = space.Run({"fill", "--remove", number, "a.step", "-o", "b.step", "--json"});
  BOOST_TEST(nlohmann::json::parse(filled.out)["holes"][0]["surface"] == "grown");
  BOOST_TEST(std::abs(Volume(ReadShape(space.Path("b.step"))) - 30000) < 1e-6);
  BOOST_TEST(space.Run({"preview", "a.step", "--faces", "-o", "a.svg"}).code == 0);
  for (int face = 1; face <= 7; ++face)
    BOOST_TEST(Has(space.Read("a.svg"), ">" + std::to_string(face) + "</text></g>"));
  const Ending wrong = space.Run({"fill", "a.step", "-o", "c.step", "--remove", "8"});
  BOOST_TEST(wrong.code == 1);
  BOOST_TEST(Has(wrong.err, "there is no face 8; the model has 7"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
