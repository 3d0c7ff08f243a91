// Filling from STEP to STEP keeps what the file says besides its geometry.

#include <iostream>
#include <sstream>

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Quantity_Color.hxx>
#include <STEPCAFControl_Controller.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <StepData_StepModel.hxx>
#include <TDataStd_Name.hxx>
#include <TDataStd_NamedData.hxx>
#include <TDocStd_Document.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_MaterialTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XCAFDoc_Volume.hxx>
#include <gp_Pln.hxx>

#include "occ_spatch/brep/faces.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/step_files.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

struct Document {
  Document() { XCAFDoc_DocumentTool::Set(document->Main()); }

  explicit Document(const std::filesystem::path& path) : Document() {
    BOOST_REQUIRE(STEPCAFControl_Reader().Perform(path.c_str(), document));
  }

  void Write(const std::filesystem::path& path, const char* unit) const {
    Shapes()->UpdateAssemblies();
    STEPCAFControl_Controller::Init();
    Interface_Static::SetCVal("write.step.unit", unit);
    STEPCAFControl_Writer writer;
    writer.ChangeWriter().Model()->SetWriteLengthUnit(unit == std::string("INCH") ? 25.4 : 1);
    BOOST_REQUIRE(writer.Perform(document, path.c_str()));
    Interface_Static::SetCVal("write.step.unit", "MM");
  }

  Handle(XCAFDoc_ShapeTool) Shapes() const {
    return XCAFDoc_DocumentTool::ShapeTool(document->Main());
  }
  Handle(XCAFDoc_ColorTool) Colours() const {
    return XCAFDoc_DocumentTool::ColorTool(document->Main());
  }

  TDF_Label Root() const {
    NCollection_Sequence<TDF_Label> roots;
    Shapes()->GetFreeShapes(roots);
    BOOST_REQUIRE(roots.Length() == 1);
    return roots.First();
  }

  /// The faces of a part that have this colour.
  std::vector<TopoDS_Face> Coloured(const TDF_Label& part, Quantity_NameOfColor name) const {
    std::vector<TopoDS_Face> faces;
    for (const TopoDS_Face& face : FacesOf(XCAFDoc_ShapeTool::GetShape(part))) {
      if (Quantity_Color colour;
          Colours()->GetColor(face, XCAFDoc_ColorSurf, colour) && colour.Name() == name)
        faces.push_back(face);
    }
    return faces;
  }

  Handle(TDocStd_Document) document = new TDocStd_Document("MDTV-XCAF");
};

std::string NameOf(const TDF_Label& label) {
  Handle(TDataStd_Name) name;
  return label.FindAttribute(TDataStd_Name::GetID(), name)
             ? TCollection_AsciiString(name->Get()).ToCString()
             : "";
}

TDF_Label Named(const TDF_Label& label, const char* name) {
  TDataStd_Name::Set(label, TCollection_ExtendedString(name, true));
  return label;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(assemblies)

BOOST_AUTO_TEST_CASE(UnitsNamesColoursAndPlacementsSurvive) {
  const Workspace space;
  const TopoDS_Shape box = CornerlessBox();
  gp_Trsf move;
  move.SetRotation({{300, 0, 0}, {0, 1, 1}}, 1);
  {
    const Document in;
    const TDF_Label part = Named(in.Shapes()->AddShape(box, false), "Gehäuse l'1");
    const TDF_Label top = Named(in.Shapes()->NewShape(), "top");
    Named(in.Shapes()->AddComponent(top, part, TopLoc_Location()), "left");
    Named(in.Shapes()->AddComponent(top, part, move), "right");
    in.Colours()->SetColor(part, Quantity_Color(Quantity_NOC_BLUE1), XCAFDoc_ColorSurf);
    in.Colours()->SetColor(in.Shapes()->AddSubShape(part, FacesOf(box)[3]),
                           Quantity_Color(Quantity_NOC_RED), XCAFDoc_ColorSurf);
    in.Write(space.Path("a.step"), "INCH");
  }
  const Ending ending = space.Shell("occ-spatch fill a.step -o b.step --form split");
  BOOST_TEST(Has(ending.out, "filled 8 of 8 loops"));
  BOOST_TEST(Has(space.Read("b.step"), "'INCH'"));

  const Document out(space.Path("b.step"));
  BOOST_TEST(NameOf(out.Root()) == "top");
  NCollection_Sequence<TDF_Label> components;
  XCAFDoc_ShapeTool::GetComponents(out.Root(), components);
  BOOST_REQUIRE(components.Length() == 2);
  BOOST_TEST(NameOf(components.Last()) == "right");
  const gp_Pnt probe(1, 2, 3);
  BOOST_TEST(probe.Transformed(XCAFDoc_ShapeTool::GetLocation(components.Last()))
                 .Distance(probe.Transformed(move)) < 1e-7);
  std::array<TDF_Label, 2> parts;
  for (int k = 0; k < 2; ++k) XCAFDoc_ShapeTool::GetReferredShape(components(k + 1), parts[k]);
  BOOST_TEST(parts[0].IsEqual(parts[1]));
  BOOST_TEST(NameOf(parts[0]) == "Gehäuse l'1");
  const TopoDS_Shape solid = XCAFDoc_ShapeTool::GetShape(parts[0]);
  BOOST_TEST((solid.ShapeType() == TopAbs_SOLID && IsValid(solid)));
  BOOST_TEST(std::abs(Volume(solid) / Volume(FilletedBox()) - 1) < 1e-3);
  Quantity_Color colour;
  BOOST_TEST((out.Colours()->GetColor(parts[0], XCAFDoc_ColorSurf, colour) &&
              colour.Name() == Quantity_NOC_BLUE1));
  const std::vector<TopoDS_Face> red = out.Coloured(parts[0], Quantity_NOC_RED);
  BOOST_REQUIRE(red.size() == 1);
  BOOST_TEST(Projector(red[0])(Projector(FacesOf(box)[3])({50, 40, 30}).point).distance < 1e-7);
}

BOOST_AUTO_TEST_CASE(FacesWrittenAsPartsAreSewn) {
  const Workspace space;
  for (const bool as_assembly : {true, false}) {
    const Document in;
    const TDF_Label top = as_assembly ? Named(in.Shapes()->NewShape(), "top") : TDF_Label();
    int count = 0;
    for (const TopoDS_Face& face : FacesOf(CornerlessBox())) {
      const TDF_Label part = in.Shapes()->AddShape(BRepBuilderAPI_Copy(face).Shape(), false);
      if (count++ < 2)
        in.Colours()->SetColor(part, Quantity_Color(Quantity_NOC_RED), XCAFDoc_ColorSurf);
      if (as_assembly) in.Shapes()->AddComponent(top, part, TopLoc_Location());
    }
    in.Write(space.Path("a.step"), "MM");
    BOOST_TEST(Has(space.Shell("occ-spatch fill a.step -o b.step").out, "26 faces, 1 solid"));
    const Document out(space.Path("b.step"));
    BOOST_TEST(IsValid(XCAFDoc_ShapeTool::GetShape(out.Root())));
    BOOST_TEST(out.Coloured(out.Root(), Quantity_NOC_RED).size() == 2);
  }
}

BOOST_AUTO_TEST_CASE(AFaceThatSewsToNothingStaysAPart) {
  const Workspace space;
  const Document in;
  for (const TopoDS_Face& face : FacesOf(LidlessBox()))
    in.Shapes()->AddShape(BRepBuilderAPI_Copy(face).Shape(), false);
  Named(in.Shapes()->AddShape(BRepBuilderAPI_MakeFace(gp_Pln(), 200, 210, 0, 10).Shape(), false),
        "label");
  in.Write(space.Path("a.step"), "MM");
  BOOST_TEST(
      Has(space.Shell("occ-spatch fill a.step -o b.step --continuity g0").out, "7 faces, 1 solid"));
  BOOST_TEST(Has(space.Read("b.step"), "PRODUCT('label'"));
}

BOOST_AUTO_TEST_CASE(AHostsOwnDocumentIsFilledWholeOrNotAtAll) {
  const Workspace space;
  const Document own;
  gp_Trsf move;
  move.SetTranslation(gp_Vec(0, 0, 500));
  const TDF_Label part = Named(own.Shapes()->AddShape(LidlessBox(), false), "tray");
  const TDF_Label top = own.Shapes()->NewShape();
  own.Shapes()->AddComponent(top, part, move);
  own.Shapes()->UpdateAssemblies();
  TDataStd_NamedData::Set(part)->SetString("ProductID", "T-7");
  XCAFDoc_DocumentTool::MaterialTool(part)->SetMaterial(
      part, new TCollection_HAsciiString("brass"), new TCollection_HAsciiString(""), 8.5,
      new TCollection_HAsciiString("density"),
      new TCollection_HAsciiString("POSITIVE_RATIO_MEASURE"));
  XCAFDoc_Volume::Set(top, 0);

  FillOptions options;
  options.continuity = Continuity::G1;
  BOOST_CHECK_EXCEPTION(FillHoles(own.document, options), Error, [](const Error& error) {
    return error.Code() == ErrorCode::HoleNotFilled;
  });
  options.continuity = Continuity::G0;
  const Handle(Watcher) impatient = new Watcher(-1);
  BOOST_TEST(FillHoles(own.document, options, impatient->Start()).empty());
  BOOST_TEST((FindHoles(own.document).size() == 1 && top.IsAttribute(XCAFDoc_Volume::GetID())));
  BOOST_TEST(Has(WriteCadFile(own.document, space.Path("a.step")).at(0), "validation properties"));

  const Hole hole = FillHoles(own.document, options).at(0);
  const TopoDS_Shape whole = XCAFDoc_ShapeTool::GetShape(top);
  BOOST_TEST(std::abs(Volume(whole) - 480000) < 1e-3);
  BOOST_TEST(Projector(hole.faces.at(0))({50, 40, 560}).distance < 1e-7);
  const std::vector<TopoDS_Face> faces = FacesOf(whole);
  BOOST_TEST(std::count(faces.begin(), faces.end(), hole.faces.at(0)) == 1);
  BOOST_TEST(WriteCadFile(own.document, space.Path("a.step")).empty());
  for (const char* text : {"PRODUCT('T-7','tray'", "'brass'", ",-3.0000"})
    BOOST_TEST(Has(space.Read("a.step"), text));

  XCAFDoc_DocumentTool::SetLengthUnit(own.document, 1);
  CHECK_FAILS(FillHoles(own.document), "it must be 1 mm");
  CHECK_FAILS(FindHoles(Handle(TDocStd_Document)()), "not an XCAF document");
}

BOOST_AUTO_TEST_CASE(ReadingIsSilentAndLeavesTheHostsSettings) {
  const Workspace space;
  space.Write("a.step", OpenBoxStep().Text());
  space.Write("bad.step", Replaced(OpenBoxStep().Text(), "#101 =", "#101 = ="));
  space.Write("bad.brep", "CASCADE Topology V1, (c) Matra-Datavision\nhello there\n");
  WriteIges(LidlessBox(), space.Path("a.igs"));
  Interface_Static::SetCVal("xstep.cascade.unit", "M");
  Interface_Static::SetCVal("read.step.product.mode", "OFF");
  const Handle(Message_Printer) printer = Message::DefaultMessenger()->Printers().First();
  printer->SetTraceLevel(Message_Trace);
  std::ostringstream printed;
  std::streambuf* const out = std::cout.rdbuf(printed.rdbuf());
  const CadFile step = ReadCadFile(space.Path("a.step"));
  const CadFile iges = ReadCadFile(space.Path("a.igs"));
  WriteCadFile(step.document, space.Path("b.step"));
  const std::string errors = ErrorOf([&] { ReadCadFile(space.Path("bad.step")); }) +
                             ErrorOf([&] { ReadCadFile(space.Path("bad.brep")); });
  const bool restored = std::cout.rdbuf(out) == printed.rdbuf();
  printer->SetTraceLevel(Message_Alarm);
  BOOST_TEST((restored && printed.str().empty()), printed.str());
  BOOST_TEST((Message::DefaultMessenger()->Printers().First() == printer));
  BOOST_TEST((Has(errors, "bad.step: the file is damaged") &&
              Has(errors, "bad.brep: the file is damaged")));
  BOOST_TEST(Interface_Static::CVal("xstep.cascade.unit") == std::string("M"));
  BOOST_TEST(Interface_Static::CVal("read.step.product.mode") == std::string("OFF"));
  Interface_Static::SetCVal("xstep.cascade.unit", "MM");
  Interface_Static::SetCVal("read.step.product.mode", "ON");
  BOOST_TEST(FindHoles(step.document).at(0).place.Distance({10, 15, 10}) < 1e-6);
  BOOST_TEST(FindHoles(iges.document).at(0).place.Distance({50, 40, 60}) < 1e-6);
  BOOST_TEST(Has(space.Read("b.step"), "PRODUCT('P-1'"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
